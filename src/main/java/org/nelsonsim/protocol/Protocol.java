package org.nelsonsim.protocol;

import java.util.List;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;

/**
 * A way from one trap to another, for the quantum particle and for its classical analogue. The first two schedules
 * go on through the hold.
 *
 * @param drive κ(t) and its kicks
 * @param classicalStiffness κ̄(t)
 * @param classicalRate dκ̄/dt between the jumps
 * @param variance the s(t) that the designer intended. It is for export, and no route reads it
 */
public record Protocol(
        Transition transition,
        QuantumDrive drive,
        Schedule classicalStiffness,
        Schedule classicalRate,
        Schedule variance) {

    public Particle particle() {
        return transition.particle();
    }

    public Schedule stiffness() {
        return drive.stiffness();
    }

    public Knots knots() {
        return classicalStiffness.knots();
    }

    public double duration() {
        return knots().duration();
    }

    public Protocol withDrive(QuantumDrive other) {
        return new Protocol(transition, other, classicalStiffness, classicalRate, variance);
    }

    /** Withholds the kicks from the quantum trap, and leaves κ̄ as it is. */
    public Protocol withoutKicks() {
        return withDrive(new QuantumDrive(stiffness(), List.of()));
    }
}

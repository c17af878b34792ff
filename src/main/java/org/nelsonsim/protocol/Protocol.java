package org.nelsonsim.protocol;

import java.util.List;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/**
 * A way from one trap to another, for the quantum particle and for its classical analogue. The first two schedules
 * go on through the hold. A classical particle has no kicks, and its drive repeats κ̄.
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

    /** The same motion for another particle and initial trap, whose traps have the same ratio. */
    public Protocol rescaledTo(Transition other) {
        Trap from = transition.initial();
        Trap to = other.initial();
        double stretch = from.angularFrequency() / to.angularFrequency();
        double quantum = to.stiffness() / from.stiffness();
        double classical = to.classicalStiffness() / from.classicalStiffness();
        Knots knots = knots().stretched(stretch);
        return new Protocol(
                other,
                new QuantumDrive(
                        stiffness().rescaled(knots, stretch, quantum),
                        drive.kicks().stream()
                                .map(kick -> new Kick(kick.time() * stretch, kick.strength() * quantum * stretch))
                                .toList()),
                classicalStiffness.rescaled(knots, stretch, classical),
                classicalRate.rescaled(knots, stretch, classical / stretch),
                variance.rescaled(knots, stretch, to.variance() / from.variance()));
    }

    public Protocol withDrive(QuantumDrive other) {
        return new Protocol(transition, other, classicalStiffness, classicalRate, variance);
    }

    /** Withholds the kicks from the quantum trap, and leaves κ̄ as it is. */
    public Protocol withoutKicks() {
        return withDrive(new QuantumDrive(stiffness(), List.of()));
    }
}

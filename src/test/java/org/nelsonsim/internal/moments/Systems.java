package org.nelsonsim.internal.moments;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Knots;

/** Harmonic systems for tests, built without the reader. */
final class Systems {
    static final Particle ODD = new Particle(1.3, 0.7, 1);

    private Systems() {}

    static TrapSetting setting(double stiffness, double position) {
        return new TrapSetting(stiffness, position, Interactions.NONE, new double[0], 0);
    }

    /** The stiffness and the centre as functions of the share of the duration that has passed. */
    static Drive drive(double duration, DoubleUnaryOperator stiffness, DoubleUnaryOperator centre) {
        return new Drive(
                Knots.of(duration),
                setting(stiffness.applyAsDouble(0), centre.applyAsDouble(0)),
                (piece, time) -> {
                    double share = piece == 0 ? time / duration : 1;
                    return setting(stiffness.applyAsDouble(share), centre.applyAsDouble(share));
                },
                List.of());
    }

    static Drive ramp(double duration, double from, double to, double distance) {
        return drive(duration, share -> from + (to - from) * share, share -> distance * share);
    }

    static Body quantum(Particle particle, Bath bath) {
        return new Body.Quantum(particle, bath, OptionalDouble.empty(), false);
    }

    static TrapSystem system(Body body, double weight, Drive drive, RestingState start, RestingState target) {
        return new TrapSystem(
                body,
                new TrapPotential(OptionalDouble.empty(), weight, Optional.empty(), List.of()),
                drive,
                drive.held(),
                start,
                target);
    }

    static TrapSystem inBath(Body body, double weight, Drive drive) {
        return system(body, weight, drive, new RestingState.OfBath(), new RestingState.OfBath());
    }

    /** A bath, heating, gravity and a move at once. */
    static TrapSystem bath() {
        Bath bath = new Bath(0.4, 2.5, 0.05 * 1.3 * Math.sqrt(0.9 / 0.7));
        return inBath(quantum(ODD, bath), 0.7 * 0.3, ramp(1.5, 0.9, 0.4, 0.8));
    }

    static TrapSystem inertia() {
        return inBath(new Body.Inertial(1, 0.5, 2), 0, ramp(2, 1, 0.5, 0));
    }

    /** A quintic move over so many widths in 16 periods, in the paper's units. */
    static TrapSystem transport(double widths, Bath bath) {
        double duration = 99;
        Drive drive = drive(
                duration,
                share -> 0.5,
                t -> widths
                        * (t * t * t * (10 - 15 * t + 6 * t * t)
                                + 60 * t * (1 - t) * (1 - 2 * t) / (duration * duration)));
        return system(
                quantum(Particle.REDUCED, bath), 0, drive, RestingState.GROUND, new RestingState.SamePopulations());
    }
}

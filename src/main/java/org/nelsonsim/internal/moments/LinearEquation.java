package org.nelsonsim.internal.moments;

import java.util.function.DoubleFunction;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.QuantumDrive;

/**
 * The stochastic equation of a path in a harmonic trap.
 *
 * @param components 2 for a position and a momentum, 1 for a position alone
 * @param kicks the jump at a break
 */
public record LinearEquation(int components, Knots knots, Shape shape, DoubleFunction<AffineStep> kicks) {
    /** The coefficients on one piece, both ends included. */
    @FunctionalInterface
    public interface Shape {
        Coefficients on(int piece, double time);
    }

    /**
     * dx = (drift − relaxation · x + p/m) dt + √(2D_x) dW₁ and dp = (force − stiffness · x − Γp) dt + √(2D_p) dW₂.
     */
    public record Coefficients(
            double relaxation,
            double drift,
            double inverseMass,
            double stiffness,
            double force,
            double damping,
            double positionDiffusion,
            double momentumDiffusion) {
        public static Coefficients overdamped(double relaxation, double drift, double diffusion) {
            return new Coefficients(relaxation, drift, 0, 0, 0, 0, diffusion, 0);
        }

        /** The coefficients a part of the way to others. The part may lie outside 0 to 1. */
        public Coefficients towards(Coefficients other, double part) {
            return new Coefficients(
                    relaxation + part * (other.relaxation - relaxation),
                    drift + part * (other.drift - drift),
                    inverseMass,
                    stiffness + part * (other.stiffness - stiffness),
                    force + part * (other.force - force),
                    damping,
                    positionDiffusion,
                    momentumDiffusion);
        }

        /** A bound on the rate at which a path turns or relaxes. */
        public double rate() {
            return Math.abs(relaxation) + Math.sqrt(Math.abs(stiffness) * inverseMass) + Math.abs(damping);
        }
    }

    /** Wigner's function is the density of these paths. For a classical particle they are its own. */
    public static LinearEquation of(HarmonicSystem system) {
        Drive drive = system.drive();
        if (system.medium() instanceof Medium.Overdamped bead) {
            return overdamped(drive.knots(), (piece, time) -> {
                TrapSetting setting = drive.on(piece, time);
                return Coefficients.overdamped(
                        setting.stiffness() / bead.drag(), pull(system, setting) / bead.drag(), bead.diffusion());
            });
        }
        Medium.Inertial particle = (Medium.Inertial) system.medium();
        QuantumDrive kicks = drive.stiffness();
        return new LinearEquation(
                2,
                drive.knots(),
                (piece, time) -> {
                    TrapSetting setting = drive.on(piece, time);
                    return new Coefficients(
                            0,
                            0,
                            1 / particle.mass(),
                            setting.stiffness(),
                            pull(system, setting),
                            particle.damping(),
                            particle.positionDiffusion(),
                            particle.momentumDiffusion());
                },
                time -> {
                    double strength = kicks.kickAt(time);
                    return strength == 0
                            ? AffineStep.IDENTITY
                            : AffineStep.kick(
                                    strength, strength * drive.after(time).position());
                });
    }

    public static LinearEquation overdamped(Knots knots, Shape shape) {
        return new LinearEquation(1, knots, shape, time -> AffineStep.IDENTITY);
    }

    /** The force at x = 0. */
    private static double pull(HarmonicSystem system, TrapSetting setting) {
        return setting.stiffness() * setting.position() - system.weight();
    }

    Coefficients on(int piece, double time) {
        return shape.on(piece, time);
    }

    public Coefficients after(double time) {
        return on(knots.pieceAfter(time), time);
    }

    Coefficients before(double time) {
        return on(knots.pieceBefore(time), time);
    }
}

package org.nelsonsim.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Motion;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;

/**
 * Finds the stiffness that gives a damped particle a chosen variance s. With u = ⟨δx δp⟩ and w = ⟨δp²⟩,
 * s′ = 2u/m + 2D_x gives u; u′ = w/m − κs − Γu gives κ; and w′ = −2κu − 2Γw + 2D_p is integrated.
 *
 * @param damping Γ, above 0
 */
public record DampedWidth(double mass, double damping, double positionDiffusion, double momentumDiffusion) {
    /** A jump of u that is less than this part of √(sw) is no kick. */
    private static final double NEGLIGIBLE_JUMP = 2e-6;

    /** The second moments s, u and w. */
    public record Spread(double variance, double covariance, double momentumVariance) {}

    public static DampedWidth of(Body.Quantum body) {
        Bath bath = body.bath();
        Particle particle = body.particle();
        return new DampedWidth(
                particle.mass(), bath.damping(), bath.positionDiffusion(particle), bath.momentumDiffusion(particle));
    }

    /** The moments of a state that rests in a harmonic trap. {@code hbar} is 0 for a classical particle. */
    public Spread resting(RestingState state, double stiffness, double hbar) {
        double quantum = hbar * Math.sqrt(stiffness / mass);
        double energy;
        if (state instanceof RestingState.Level level) {
            energy = quantum * (level.number() + 0.5);
        } else if (state instanceof RestingState.Occupation occupation) {
            energy = quantum * (occupation.quanta() + 0.5);
        } else if (state instanceof RestingState.Thermal thermal) {
            energy = hbar == 0
                    ? thermal.thermalEnergy()
                    : quantum / 2 / StrictMath.tanh(quantum / (2 * thermal.thermalEnergy()));
        } else {
            double covariance = -mass * positionDiffusion;
            double momentumVariance = (momentumDiffusion - stiffness * covariance) / damping;
            return new Spread(
                    (momentumVariance / mass - damping * covariance) / stiffness, covariance, momentumVariance);
        }
        return new Spread(energy / stiffness, 0, mass * energy);
    }

    /** A quintic width that starts as fast as the start's own does, and so needs no kick. */
    public Motion.Path quintic(Spread start, Spread target, double duration) {
        double from = Math.sqrt(start.variance());
        Quintic width = new Quintic(
                from, Math.sqrt(target.variance()), (start.covariance() / mass + positionDiffusion) / from, duration);
        return (piece, time) -> Motion.ofWidth(width.at(time), width.speed(time), width.acceleration(time));
    }

    /** The stiffness up to the protocol's end, and a kick at each kink of the variance before it. */
    public QuantumDrive drive(Spread start, Knots knots, Motion.Path path) {
        DenseSolution.Builder builder = new DenseSolution.Builder(
                new double[] {start.momentumVariance()}, new double[] {1e-6 * start.momentumVariance()});
        List<Kick> kicks = new ArrayList<>();
        double variance = start.variance();
        double covariance = start.covariance();
        for (int index = 0; index < knots.hold(); index++) {
            int piece = index;
            Motion first = path.at(piece, knots.start(piece));
            refuseJump(variance, first.variance(), knots.start(piece));
            double kick = (covariance - covariance(first)) / variance;
            if (knots.isBreak(knots.start(piece))
                    && Math.abs(kick) > NEGLIGIBLE_JUMP * Math.sqrt(builder.state()[0] / variance)) {
                kicks.add(new Kick(knots.start(piece), kick));
                builder.state()[0] += kick * (kick * variance - 2 * covariance);
            }
            builder.advance(knots.end(piece), (time, state) -> {
                Motion motion = path.at(piece, time);
                return new double[] {
                    2 * (momentumDiffusion - stiffness(motion, state[0]) * covariance(motion) - damping * state[0])
                };
            });
            Motion last = path.at(piece, knots.end(piece));
            variance = last.variance();
            covariance = covariance(last);
        }
        DenseSolution solution = builder.build();
        return new QuantumDrive(
                new Schedule(
                        knots,
                        (piece, time) ->
                                stiffness(path.at(piece, time), solution.at(0, time, time >= knots.end(piece)))),
                kicks);
    }

    private static void refuseJump(double before, double after, double time) {
        if (!(Math.abs(after / before - 1) <= NEGLIGIBLE_JUMP)) {
            throw new InputException(
                    "protocol.variance",
                    "the variance jumps from " + Digits.brief(before, 8) + " to " + Digits.brief(after, 8) + " at t = "
                            + Digits.brief(time)
                            + ", which no trap can do. Make it continuous, starting from the variance of [initial].");
        }
    }

    private double covariance(Motion motion) {
        return mass * (motion.rate() / 2 - positionDiffusion);
    }

    private double stiffness(Motion motion, double momentumVariance) {
        return (momentumVariance / mass - damping * covariance(motion) - mass * motion.acceleration() / 2)
                / motion.variance();
    }
}

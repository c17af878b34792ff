package org.nelsonsim.internal.filter;

import java.util.stream.DoubleStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.moments.GaussianMoments;
import org.nelsonsim.internal.moments.HarmonicSystem;
import org.nelsonsim.internal.moments.LinearEquation;
import org.nelsonsim.internal.moments.Medium;
import org.nelsonsim.internal.moments.MomentHistory;
import org.nelsonsim.internal.moments.PhaseGaussian;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;

/**
 * How a path moves: at rest before time 0, by an equation up to a horizon, and with constant coefficients from there on.
 *
 * @param edges from 0 to the horizon: the knots, and enough times between them that no change of the equation is missed
 * @param repeatable whether the particle goes on from one repeat to the next. Nelson's paths belong to a state that is
 *     prepared anew, for nothing would bring it back to rest
 */
record PathLaw(
        LinearEquation equation,
        double[] edges,
        LinearEquation.Coefficients resting,
        PhaseGaussian start,
        boolean repeatable) {
    private static final int LEAST_INTERVALS = 64;
    private static final double MOST_RADIANS = 2e4;

    /** A classical particle's own paths, or Nelson's for a quantum one, up to a time at least. */
    static PathLaw of(HarmonicSystem system, double horizon) {
        Knots knots = system.drive().knots();
        double[] edges = Sorted.union(knots.times(), Sorted.even(0, knots.duration(), LEAST_INTERVALS));
        if (system.medium() instanceof Medium.Inertial particle && particle.hbar() > 0) {
            return nelson(system, particle, edges, horizon);
        }
        HarmonicSystem still =
                system.driven(system.drive().constant(system.drive().initial()));
        return new PathLaw(
                LinearEquation.of(system), edges, LinearEquation.of(still).after(0), system.start(), true);
    }

    private static PathLaw nelson(HarmonicSystem system, Medium.Inertial particle, double[] edges, double horizon) {
        double duration = system.drive().duration();
        double radian = Math.sqrt(particle.mass() / system.last().stiffness());
        GaussianMoments guide = new GaussianMoments(system, duration + radian);
        double end = duration;
        if (horizon > duration && !rests(guide, duration, radian)) {
            if (horizon - duration > MOST_RADIANS * radian) {
                throw new InputException(
                        "the tracks go on for over " + Digits.count((long) (MOST_RADIANS / 2 / Math.PI))
                                + " oscillations after the protocol's end. Leave the later frames out with --end, or cut them with --period.");
            }
            end = horizon;
            guide = new GaussianMoments(system, end);
        }
        MomentHistory moments = guide;
        PhaseGaussian start = system.start();
        return new PathLaw(
                LinearEquation.overdamped(guide.knots(), (piece, time) -> guiding(particle, moments.on(piece, time))),
                Sorted.union(edges, Sorted.until(guide.mesh(), end)),
                guiding(particle, start),
                new PhaseGaussian(start.mean(), 0, start.variance(), 0, 0, 0),
                false);
    }

    /** Whether the state after the end changes by less than any data could show. */
    private static boolean rests(MomentHistory guide, double duration, double radian) {
        PhaseGaussian first = guide.after(duration);
        return DoubleStream.of(0.5, 1)
                .mapToObj(part -> guide.after(duration + part * radian))
                .allMatch(later -> later.distanceFrom(first) < 1e-8);
    }

    /** The drift x̄' − (κ̄/γ)(x − x̄), with κ̄/γ = D/s − s'/2s and D = ħ/2m. */
    private static LinearEquation.Coefficients guiding(Medium.Inertial particle, PhaseGaussian state) {
        double diffusion = particle.hbar() / (2 * particle.mass());
        double relaxation = (diffusion - particle.varianceRate(state, 0) / 2) / state.variance();
        return LinearEquation.Coefficients.overdamped(
                relaxation, particle.velocity(state, 0) + relaxation * state.mean(), diffusion);
    }

    double horizon() {
        return edges[edges.length - 1];
    }
}

package org.nelsonsim.protocol;

import org.nelsonsim.internal.numerics.DenseSolution;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Trap;

/**
 * The history of a Gaussian ensemble or wave packet, as a deterministic equation gives it.
 *
 * @param relaxationRate κ̄/γ: the given one, or the one that the analogy assigns to the packet
 * @param relaxation its integral from 0
 * @param mesh the integrator's steps, which lie close wherever anything changes fast
 */
public record Evolution(
        Schedule variance, Schedule varianceRate, Schedule relaxationRate, Schedule relaxation, double[] mesh) {

    public GaussianState after(double time) {
        return on(variance.knots().pieceAfter(time), time);
    }

    public GaussianState before(double time) {
        return on(variance.knots().pieceBefore(time), time);
    }

    public GaussianState on(int piece, double time) {
        return new GaussianState(variance.on(piece, time), varianceRate.on(piece, time));
    }

    /** An ensemble under the same drift that starts with another variance. The difference fades as exp(−2∫κ̄ dt/γ). */
    public Evolution startingFrom(double start) {
        double excess = start - variance.after(0);
        Schedule fading = relaxation.map(integral -> excess * StrictMath.exp(-2 * integral));
        return new Evolution(
                variance.combine(fading, Double::sum),
                varianceRate.combine(
                        fading.combine(relaxationRate, (left, rate) -> 2 * left * rate), (own, lost) -> own - lost),
                relaxationRate,
                relaxation,
                mesh);
    }

    /** ⟨x(0) x(t)⟩/⟨x(0)²⟩. */
    public double memory(double time) {
        return StrictMath.exp(-relaxation.after(time));
    }

    /** One component of a solution that restarts at the knots. */
    static Schedule component(DenseSolution solution, int component, Knots knots) {
        return new Schedule(knots, (piece, time) -> solution.at(component, time, time >= knots.end(piece)));
    }

    /** The times at which an integration up to {@code end} restarts or stops. It always has a step to take. */
    static double[] stops(Knots knots, double end, Trap initial) {
        double last = end == knots.duration() ? end + Math.max(1e-9 * end, 1e-9 / initial.angularFrequency()) : end;
        return Sorted.until(knots.times(), last);
    }
}

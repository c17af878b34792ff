package org.nelsonsim.internal.moments;

import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;

/** A Gaussian state at every time of a run. */
public interface MomentHistory {
    Knots knots();

    /** The state on one piece, both ends included. */
    PhaseGaussian on(int piece, double time);

    /** The integrator's steps, which lie close wherever anything changes fast. */
    double[] mesh();

    /** The state at a time; at a kick, the one after it. */
    default PhaseGaussian after(double time) {
        return on(knots().pieceAfter(time), time);
    }

    /** The times at which an integration up to {@code end} restarts or stops. It always takes a step into the hold. */
    static double[] stops(Knots knots, double end, double timeScale) {
        return Sorted.until(knots.times(), Math.max(end, knots.duration() + 1e-9 * Math.max(end, timeScale)));
    }
}

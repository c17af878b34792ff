package org.nelsonsim.internal.refine;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.protocol.Schedule;

/** Brings a control's schedule within its limits. They hold by construction, and so at every time. */
final class ControlLimits {
    private static final int HALVINGS = 50;

    private ControlLimits() {}

    /** The times at which a schedule meets a limit, where clipping gives it a kink. The mesh resolves the schedule. */
    static double[] crossings(Schedule wanted, LimitedControl limits, double[] mesh) {
        Doubles found = new Doubles();
        for (double level : new double[] {limits.min(), limits.max()}) {
            for (int cell = 1; cell < mesh.length && Double.isFinite(level); cell++) {
                int piece = wanted.knots().pieceAfter((mesh[cell - 1] + mesh[cell]) / 2);
                double first = wanted.on(piece, mesh[cell - 1]) - level;
                double last = wanted.on(piece, mesh[cell]) - level;
                if (first * last < 0) {
                    double crossing = Bisection.first(
                            time -> (wanted.on(piece, time) - level) * first <= 0,
                            mesh[cell - 1],
                            mesh[cell],
                            HALVINGS);
                    // A sliver at a piece's end would only cost steps.
                    if (Math.min(crossing - mesh[cell - 1], mesh[cell] - crossing)
                            > 1e-6 * (mesh[cell] - mesh[cell - 1])) {
                        found.add(crossing);
                    }
                }
            }
        }
        return found.toArray();
    }

    /**
     * Values at even times from the start to the end, which straight lines may join within the limits on the value and on
     * its slew rate. Values that already keep them stay as they are.
     *
     * @param wanted the first and the last are the control's values at rest
     */
    static double[] slewLimited(double[] wanted, LimitedControl limits, double duration) {
        int last = wanted.length - 1;
        // The margin covers the round-off of the values.
        double rise = limits.slew() * duration / last * (1 - 1e-9);
        double[] below = Arrays.stream(wanted).map(limits::clipped).toArray();
        double[] above = below.clone();
        for (int i = 1; i <= last; i++) {
            below[i] = Math.min(below[i], below[i - 1] + rise);
            above[i] = Math.max(above[i], above[i - 1] - rise);
        }
        for (int i = last - 1; i >= 0; i--) {
            below[i] = Math.min(below[i], below[i + 1] + rise);
            above[i] = Math.max(above[i], above[i + 1] - rise);
        }
        double[] kept = wanted.clone();
        for (int i = 1; i < last; i++) {
            double lowest = Math.max(wanted[0] - i * rise, wanted[last] - (last - i) * rise);
            double highest = Math.min(wanted[0] + i * rise, wanted[last] + (last - i) * rise);
            kept[i] = limits.clipped(Math.max(lowest, Math.min(highest, (below[i] + above[i]) / 2)));
        }
        return kept;
    }
}

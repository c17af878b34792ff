package org.nelsonsim.protocol;

import java.util.Arrays;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The times that cut a protocol into smooth pieces, from 0 to its duration. Piece {@code i} starts at knot {@code i};
 * the last piece is the hold, which never ends.
 *
 * <p>Integrators restart at every knot, so none steps over a narrow feature. Some knots are <em>breaks</em>, where the
 * protocol may jump; even a step that the user has fixed lands on those.
 */
public final class Knots {
    /** Times closer than this fraction of the duration differ by round-off alone. */
    public static final double ROUND_OFF = 1e-13;

    private final double[] times;
    private final double[] breaks;

    private Knots(double[] times, double[] breaks) {
        this.times = times;
        this.breaks = breaks;
    }

    /** Both ends are breaks, and so are the given times between them. */
    public static Knots of(double duration, double... breaks) {
        if (!(duration >= 0) || Double.isInfinite(duration)) {
            throw new InputException("protocol.duration", "the duration must be finite and not negative.");
        }
        double[] all = merge(Sorted.union(new double[] {0, duration}), breaks);
        return new Knots(all, all);
    }

    /** Adds knots that only mark where the protocol changes fast. Those outside it are left out. */
    public Knots refinedAt(double... hints) {
        return new Knots(merge(times, hints), breaks);
    }

    private static double[] merge(double[] kept, double[] added) {
        double duration = kept[kept.length - 1];
        double tolerance = ROUND_OFF * duration;
        Doubles fresh = new Doubles();
        double last = 0;
        for (double time : Sorted.union(added)) {
            if (time > last + tolerance && time < duration) {
                last = Sorted.snap(kept, time, tolerance);
                fresh.add(last);
            }
        }
        return Sorted.union(kept, fresh.toArray());
    }

    Knots stretched(double factor) {
        return new Knots(
                Arrays.stream(times).map(time -> time * factor).toArray(),
                Arrays.stream(breaks).map(time -> time * factor).toArray());
    }

    public double duration() {
        return times[hold()];
    }

    /** The index of the last piece. */
    public int hold() {
        return times.length - 1;
    }

    public double start(int piece) {
        return times[piece];
    }

    public double end(int piece) {
        return piece == hold() ? Double.POSITIVE_INFINITY : times[piece + 1];
    }

    public int pieceAfter(double time) {
        return Sorted.floor(times, time);
    }

    public int pieceBefore(double time) {
        return Sorted.lower(times, time);
    }

    public boolean isBreak(double time) {
        return Arrays.binarySearch(breaks, time) >= 0;
    }

    public double[] times() {
        return times.clone();
    }

    public double[] breaks() {
        return breaks.clone();
    }
}

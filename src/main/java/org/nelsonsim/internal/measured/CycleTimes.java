package org.nelsonsim.internal.measured;

import java.util.Arrays;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * The times of the cycle at which frames are pooled: those that the repeats share or, where they share none, the middles of
 * even stretches.
 *
 * @param stretch the length of each; 0 for shared times
 */
public record CycleTimes(Frames frames, double[] times, double stretch) {
    private static final int STRETCHES = 100;

    /** So few times are listed one by one, even if each has a single frame. */
    private static final int FEW = 2000;

    public static CycleTimes of(Frames frames) {
        double[] shared = frames.sharedTimes();
        if (shared.length > 0 && (shared.length <= FEW || frames.size() >= 1.5 * shared.length)) {
            return new CycleTimes(frames, shared, 0);
        }
        double stretch = frames.lastTime() / STRETCHES;
        return new CycleTimes(
                frames, Sorted.even(stretch / 2, frames.lastTime() - stretch / 2, STRETCHES - 1), stretch);
    }

    public boolean areShared() {
        return stretch == 0;
    }

    public int index(double time) {
        return areShared() ? frames.sharedIndex(time) : (int) Math.min(STRETCHES - 1, time / stretch);
    }

    /** The times for the routes: none after the reset, which they do not know, and no stretch long after the end. */
    public double[] recorded(FilmedSystem filmed) {
        double settled = areShared() ? Double.POSITIVE_INFINITY : filmed.duration() + 100 * filmed.responseTime();
        double last = Math.min(filmed.reset() * (1 + 1e-9), settled);
        return Arrays.stream(times).filter(time -> time <= last).toArray();
    }
}

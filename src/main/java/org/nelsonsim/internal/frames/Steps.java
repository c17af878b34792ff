package org.nelsonsim.internal.frames;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.nelsonsim.internal.numerics.Doubles;

/**
 * The times from one frame of a track to the next.
 *
 * @param median over the first 100,000; empty if no track has two frames
 * @param jitter their median distance from it
 * @param least over all; infinite if there is none
 * @param largestTime the largest absolute time, which sets the round-off
 */
record Steps(OptionalDouble median, double jitter, double least, double largestTime) {
    private static final int SAMPLED = 100_000;

    static Steps of(Recording recording) {
        Doubles sample = new Doubles();
        double least = Double.POSITIVE_INFINITY;
        double largestTime = 0;
        for (int track = 0; track < recording.tracks(); track++) {
            long first = recording.first(track);
            long end = recording.end(track);
            largestTime = Math.max(largestTime, Math.max(-recording.time(first), recording.time(end - 1)));
            for (long frame = first + 1; frame < end; frame++) {
                double step = recording.time(frame) - recording.time(frame - 1);
                least = step < least ? step : least;
                if (sample.size() < SAMPLED) {
                    sample.add(step);
                }
            }
        }
        if (sample.size() == 0) {
            return new Steps(OptionalDouble.empty(), 0, least, largestTime);
        }
        double[] steps = sample.toArray();
        double median = median(steps);
        return new Steps(
                OptionalDouble.of(median),
                median(Arrays.stream(steps).map(step -> Math.abs(step - median)).toArray()),
                least,
                largestTime);
    }

    /** The lower one, so that it is among the values. */
    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2];
    }

    /** How far two times may differ by round-off alone. */
    double roundOff() {
        return Math.min(least / 4, 8 * Math.ulp(largestTime) + 1e-12 * Math.min(largestTime, 1e6 * least));
    }

    /** How far before a start a frame may be, by round-off or by a slight jitter, and still belong to it. */
    double tolerance() {
        double interval = median.orElse(0);
        return roundOff()
                + (interval > 0 ? 1e-6 * least : 0)
                + (jitter < interval / 50 ? Math.min(6 * jitter, least / 20) : 0);
    }
}

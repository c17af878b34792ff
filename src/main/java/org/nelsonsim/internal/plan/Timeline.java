package org.nelsonsim.internal.plan;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.scenario.RecordSettings;

/**
 * The recorded times of a run.
 *
 * @param end the index of the protocol's end; later times belong to the hold
 */
public record Timeline(double[] times, int end) {
    public static Timeline of(Knots knots, RecordSettings settings) {
        double duration = knots.duration();
        double[] marks = knots.times();
        double[] during = Sorted.even(0, duration, (int) settings.points() - 1);
        Arrays.setAll(during, i -> Sorted.snap(marks, during[i], Knots.ROUND_OFF * duration));
        boolean holds = settings.hold() > Knots.ROUND_OFF * duration;
        double[] times = Sorted.union(
                during,
                holds ? Sorted.even(duration, duration + settings.hold(), (int) settings.holdPoints()) : during);
        return new Timeline(times, Sorted.floor(times, duration));
    }

    /** The times of some data, with the protocol's start and end. */
    public static Timeline around(double[] data, Knots knots) {
        double[] breaks = knots.breaks();
        double[] times = Sorted.union(
                new double[] {0, knots.duration()},
                Arrays.stream(data)
                        .map(time -> Sorted.snap(breaks, time, sameTime(knots.duration())))
                        .toArray());
        return new Timeline(times, Sorted.floor(times, knots.duration()));
    }

    /** A file's times are only as good as their printed digits. */
    public static double sameTime(double duration) {
        return 1e-12 * duration;
    }

    public int size() {
        return times.length;
    }

    public double last() {
        return times[times.length - 1];
    }

    /** The records at which whole distributions are compared: the start, the end, and after the hold. */
    public int[] snapshots() {
        return IntStream.of(0, end, times.length - 1).distinct().toArray();
    }

    public double[] sample(DoubleUnaryOperator function) {
        double[] values = new double[times.length];
        Arrays.setAll(values, i -> function.applyAsDouble(times[i]));
        return values;
    }
}

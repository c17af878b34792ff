package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Panel;

/** A density over position and time, as a small grid of shades. */
final class DensityShade {
    /** Odd, so that a row lies in the middle of a symmetric cloud, however narrow. */
    static final int ROWS = 81;

    /** A histogram of 1,024 paths is too noisy in more. */
    static final int ROWS_OF_PATHS = 41;

    private static final int MOST_COLUMNS = 101;

    private DensityShade() {}

    /**
     * Columns at even times, each from the nearest record.
     *
     * @param column the values of a record, on even points across the window
     */
    static Panel.Shade of(double[] times, Window window, IntFunction<double[]> column) {
        double last = times[times.length - 1];
        double[][] columns = Arrays.stream(
                        Sorted.even(times[0], last, Math.max(1, Math.min(MOST_COLUMNS, times.length) - 1)))
                .mapToObj(time -> column.apply(nearest(times, time)))
                .toArray(double[][]::new);
        return new Panel.Shade(times[0], last, window.from(), window.to(), columns, 1);
    }

    static int nearest(double[] times, double time) {
        int below = Sorted.floor(times, time);
        return below + 1 < times.length && times[below + 1] - time < time - times[below] ? below + 1 : below;
    }

    /** Scales a column so that its peak is {@code strength}. */
    static double[] peaking(double[] density, double strength) {
        double peak = Arrays.stream(density).reduce(Double.MIN_NORMAL, Math::max);
        return Arrays.stream(density)
                .map(value -> strength * (Math.max(0, value) / peak))
                .toArray();
    }

    /** How many positions are nearest to each of the even points across a window. */
    static double[] counts(DoubleStream positions, Window window) {
        double[] counts = new double[ROWS_OF_PATHS];
        positions
                .map(position -> Math.rint((position - window.from()) / window.width() * (ROWS_OF_PATHS - 1)))
                .filter(row -> row >= 0 && row < ROWS_OF_PATHS)
                .forEach(row -> counts[(int) row]++);
        return counts;
    }
}

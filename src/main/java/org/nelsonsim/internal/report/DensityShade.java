package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Panel;

/** A density over position and time, as a small grid of shades. */
final class DensityShade {
    /** Odd, so that a row lies in the middle of a symmetric cloud, however narrow. */
    static final int ROWS = 81;

    /** A histogram of 1,024 paths is too noisy in more. */
    static final int ROWS_OF_PATHS = 41;

    private static final int MOST_COLUMNS = 101;

    /** With fewer records, each would show as a block. */
    private static final int LEAST_RECORDS = 40;

    private DensityShade() {}

    /**
     * Columns at even times, each from the nearest record, or with few records from the two about it.
     *
     * @param column the values of a record, on even points across the window
     */
    static Panel.Shade of(double[] times, Window window, IntFunction<double[]> column) {
        double last = times[times.length - 1];
        if (times.length > 1 && times.length < LEAST_RECORDS && last > times[0]) {
            return new Panel.Shade(times[0], last, window.from(), window.to(), interpolated(times, column), 1);
        }
        double[][] columns = Arrays.stream(
                        Sorted.even(times[0], last, Math.max(1, Math.min(MOST_COLUMNS, times.length) - 1)))
                .mapToObj(time -> column.apply(nearest(times, time)))
                .toArray(double[][]::new);
        return new Panel.Shade(times[0], last, window.from(), window.to(), columns, 1);
    }

    private static double[][] interpolated(double[] times, IntFunction<double[]> column) {
        double[][] known = IntStream.range(0, times.length).mapToObj(column).toArray(double[][]::new);
        int intervals = times.length - 1;
        // A whole number of columns to an interval, so that evenly spaced records are drawn as they are.
        return Arrays.stream(Sorted.even(times[0], times[intervals], (MOST_COLUMNS - 1) / intervals * intervals))
                .mapToObj(time -> {
                    int before = Math.min(intervals - 1, Sorted.floor(times, time));
                    double share = (time - times[before]) / (times[before + 1] - times[before]);
                    return share > 1e-9 && share < 1 - 1e-9
                            ? between(known[before], known[before + 1], share)
                            : known[nearest(times, time)];
                })
                .toArray(double[][]::new);
    }

    /** Moves each quantile in a straight line, as a sample path is drawn. A blend would show a moving cloud in two places. */
    private static double[] between(double[] first, double[] second, double share) {
        double[] from = cumulative(first);
        double[] to = cumulative(second);
        int rows = first.length;
        if (!(from[rows] > 0 && to[rows] > 0)) {
            return share < 0.5 ? first : second;
        }
        double[] moved = new double[rows];
        double done = 0;
        for (int i = 0, j = 0; i < rows && j < rows; ) {
            double next = Math.min(from[i + 1], to[j + 1]);
            if (next > done) {
                double low = (1 - share) * place(from, i, done) + share * place(to, j, done);
                double high = (1 - share) * place(from, i, next) + share * place(to, j, next);
                for (int row = (int) low; row < Math.min(high, rows) && high > low; row++) {
                    moved[row] += (next - done) * (Math.min(high, row + 1) - Math.max(low, row)) / (high - low);
                }
                done = next;
            }
            i += from[i + 1] <= done ? 1 : 0;
            j += to[j + 1] <= done ? 1 : 0;
        }
        return peaking(
                moved,
                (1 - share) * AxisUnit.largest(Arrays.stream(first)) + share * AxisUnit.largest(Arrays.stream(second)));
    }

    /** The share of a column under the lower edge of each row, and then 1. NaN for an empty column. */
    private static double[] cumulative(double[] column) {
        double[] below = new double[column.length + 1];
        for (int row = 0; row < column.length; row++) {
            below[row + 1] = below[row] + column[row];
        }
        return Arrays.stream(below).map(sum -> sum / below[column.length]).toArray();
    }

    /** The height, in rows, of a quantile that lies in the given row. */
    private static double place(double[] below, int row, double quantile) {
        return row + (quantile - below[row]) / (below[row + 1] - below[row]);
    }

    /** For a caption, after the sentence on the shade. */
    static String note(int records) {
        return records < LEAST_RECORDS
                ? " Between the recorded times the shade is interpolated; record.points sets their number."
                : "";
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

package org.nelsonsim.protocol;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * Finds the knots of a function known only by its values. A pulse that every route stepped over would pass every
 * check, so the function is sampled every 4e-6 of its duration, and cut until a polynomial fits each piece.
 */
public final class FeatureScan {
    private static final int INTERVALS = 1 << 18;
    private static final int DEGREE = 8;
    private static final double[] WEIGHTS = {1, -8, 28, -56, 70, -56, 28, -8, 1};
    private static final int MOST_KNOTS = 100_000;

    private final DoubleUnaryOperator function;
    private final double duration;
    private final Doubles hints;
    private final Doubles jumps;
    private double floor;

    private FeatureScan(DoubleUnaryOperator function, double duration, Doubles hints, Doubles jumps) {
        this.function = function;
        this.duration = duration;
        this.hints = hints;
        this.jumps = jumps;
    }

    /** A function, and the size under which its wiggles have no effect on the motion. */
    public record Subject(DoubleUnaryOperator function, double scale) {}

    /** Knots for all the subjects. {@code breaks} lists jumps, and features too narrow for the scan. */
    public static Knots knots(double duration, double[] breaks, List<Subject> subjects) {
        Doubles hints = new Doubles();
        Doubles jumps = new Doubles();
        double[] declared = Knots.of(duration, breaks).breaks();
        for (Subject subject : subjects) {
            new FeatureScan(subject.function(), duration, hints, jumps).scan(declared, subject.scale());
        }
        return Knots.of(duration, Sorted.union(declared, jumps.toArray())).refinedAt(hints.toArray());
    }

    /**
     * The function on these knots. At a jump it gives one side only, so there the time is moved by round-off.
     */
    public static Schedule schedule(Knots knots, DoubleUnaryOperator function) {
        return new Schedule(
                knots,
                (piece, time) -> function.applyAsDouble(
                        inside(knots.start(piece), knots.end(piece), time, knots.duration(), function)));
    }

    private static double inside(double from, double to, double time, double duration, DoubleUnaryOperator function) {
        double margin = 0.4 * Knots.ROUND_OFF * duration;
        double moved = Math.max(from + margin, Math.min(to - margin, time));
        if (moved == time) {
            return time;
        }
        double value = function.applyAsDouble(moved);
        return Math.abs(function.applyAsDouble(time) - value) <= 1e-9 * Math.abs(value) ? time : moved;
    }

    private void scan(double[] breaks, double scale) {
        for (int i = 1; i < breaks.length; i++) {
            double from = breaks[i - 1];
            double to = breaks[i];
            int needed = (int) Math.max(2 * DEGREE, Math.ceil(INTERVALS * (to - from) / duration));
            double[] times = Sorted.even(from, to, Integer.highestOneBit(2 * needed - 1));
            double[] values = sample(times, from, to);
            floor = scale;
            for (double value : values) {
                // Beside a tall peak, round-off must not pass for structure.
                floor = Math.max(floor, 1e-6 * Math.abs(value));
            }
            cut(times, values, 0, times.length - 1);
            for (double width = (to - from) / (times.length - 1) * DEGREE; width > 1e-11 * duration; width /= 2) {
                closeIn(from, from + width, from + width / 2, from, to);
                closeIn(to - width, to, to - width / 2, from, to);
            }
        }
    }

    private double[] sample(double[] times, double from, double to) {
        double[] values = new double[times.length];
        for (int j = 0; j < times.length; j++) {
            values[j] = function.applyAsDouble(inside(from, to, times[j], duration, function));
        }
        return values;
    }

    /** Knots that crowd towards a break, for as long as something narrow sits on it. */
    private void closeIn(double start, double end, double middle, double from, double to) {
        if (!fits(sample(Sorted.even(start, end, 2 * DEGREE), from, to), 0, 2 * DEGREE)) {
            hints.add(start);
            hints.add(middle);
            hints.add(end);
        }
    }

    private void cut(double[] times, double[] values, int first, int last) {
        if (last - first > DEGREE && fits(values, first, last)) {
            return;
        }
        int middle = (first + last) / 2;
        hints.add(times[middle]);
        if (hints.size() > MOST_KNOTS) {
            throw new InputException(
                    "protocol",
                    "the formula has more fine structure than the limit of " + Digits.count(MOST_KNOTS)
                            + " pieces can hold. Smooth it, or shorten it.");
        }
        if (last - first > DEGREE) {
            cut(times, values, first, middle);
            cut(times, values, middle, last);
        } else {
            for (int j = first; j < last; j++) {
                findJump(times[j], times[j + 1], values[j], values[j + 1]);
            }
        }
    }

    /** Follows the larger change down to neighbouring doubles. What is left there is a jump. */
    private void findJump(double from, double to, double before, double after) {
        double least = 1e-7 * Math.max(floor, Math.max(Math.abs(before), Math.abs(after)));
        double whole = Math.abs(after - before);
        while (to - from > Math.ulp(duration) / 4 && Math.nextUp(from) < to) {
            if (Math.abs(after - before) <= Math.max(least, 1e-4 * whole)) {
                return;
            }
            double middle = (from + to) / 2;
            double value = function.applyAsDouble(middle);
            if (Math.abs(value - before) > Math.abs(after - value)) {
                to = middle;
                after = value;
            } else {
                from = middle;
                before = value;
            }
        }
        jumps.add(to);
    }

    /** Whether the polynomial through nine even samples of a stretch also passes through all the others. */
    private boolean fits(double[] values, int first, int last) {
        int stride = (last - first) / DEGREE;
        double scale = floor;
        for (int k = 0; k <= DEGREE; k++) {
            scale = Math.max(scale, Math.abs(values[first + k * stride]));
        }
        for (int j = 1; j < last - first; j++) {
            if (j % stride != 0 && Math.abs(interpolate(values, first, stride, j) - values[first + j]) > 1e-7 * scale) {
                return false;
            }
        }
        return true;
    }

    private static double interpolate(double[] values, int first, int stride, int offset) {
        double sum = 0;
        double weights = 0;
        for (int k = 0; k <= DEGREE; k++) {
            double weight = WEIGHTS[k] / (offset - k * stride);
            sum += weight * values[first + k * stride];
            weights += weight;
        }
        return sum / weights;
    }
}

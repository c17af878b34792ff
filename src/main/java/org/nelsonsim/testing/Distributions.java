package org.nelsonsim.testing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.statistics.SerialCorrelation;
import org.nelsonsim.sde.Histogram;

/** The tests of distributions, by the largest gap between two cumulative distributions. */
final class Distributions {
    /** A bin that holds more of a continuous distribution than this cannot show its shape. */
    private static final double MOST_IN_A_BIN = 0.2;

    private static final int PARTS_OF_A_BIN = 8;

    private Distributions() {}

    static void judge(Criterion whole, double[] sample, DoubleUnaryOperator cumulative) {
        double[] sorted = sorted(whole, sample);
        Criterion criterion = whole.independent(SerialCorrelation.pValue(sample));
        Gap gap = Gap.NONE;
        for (int below = 0; below < sorted.length; ) {
            double value = sorted[below];
            int upTo = countUpTo(sorted, value, below);
            gap = gap.or(value, (double) upTo / sorted.length, cumulative.applyAsDouble(value))
                    .or(value, (double) below / sorted.length, cumulative.applyAsDouble(Math.nextDown(value)));
            below = upTo;
        }
        judge(criterion, gap, reach(criterion.level(), sorted.length), sorted.length, 0);
    }

    static void judge(Criterion whole, double[] sample, double[] reference) {
        double[] one = sorted(whole, sample);
        double[] other = sorted(whole, reference);
        Criterion criterion =
                whole.independent(2 * Math.min(SerialCorrelation.pValue(sample), SerialCorrelation.pValue(reference)));
        Gap gap = Gap.NONE;
        int inOne = 0;
        int inOther = 0;
        for (double value : Sorted.union(one, other)) {
            inOne = countUpTo(one, value, inOne);
            inOther = countUpTo(other, value, inOther);
            gap = gap.or(value, (double) inOne / one.length, (double) inOther / other.length);
        }
        double margin = reach(criterion.level() / 2, one.length) + reach(criterion.level() / 2, other.length);
        judge(criterion, gap, margin, Math.min(one.length, other.length), 0);
    }

    static void judge(Criterion whole, Histogram histogram, DoubleUnaryOperator cumulative) {
        Criterion criterion = whole.independent(histogram.independence());
        int bins = histogram.bins();
        long total = histogram.total();
        // A bin leaves out its upper edge, so the counts below an edge estimate P(X < edge).
        double[] expected = new double[bins + 1];
        Arrays.setAll(expected, bin -> cumulative.applyAsDouble(Math.nextDown(histogram.edge(bin))));
        Gap gap = Gap.NONE;
        long below = 0;
        for (int bin = 0; bin <= bins; bin++) {
            below += histogram.count(bin - 1);
            gap = gap.or(histogram.edge(bin), (double) below / (double) total, expected[bin]);
        }
        double hidden = Math.max(expected[0], 1 - expected[bins]);
        for (int bin = 0; bin < bins; bin++) {
            if (expected[bin + 1] - expected[bin] > hidden) {
                hidden = Math.max(hidden, hiddenIn(histogram.edge(bin), histogram.edge(bin + 1), cumulative));
            }
        }
        judge(criterion, gap, reach(criterion.level(), total), total, hidden);
    }

    /**
     * How much of the expected distribution a bin cannot show. In a narrow bin that is the distance from a straight line.
     * A single discrete value needs no finer bins, unless its bin also takes in most of the other values.
     */
    private static double hiddenIn(double from, double to, DoubleUnaryOperator cumulative) {
        double start = cumulative.applyAsDouble(Math.nextDown(from));
        double mass = cumulative.applyAsDouble(Math.nextDown(to)) - start;
        double bend = 0;
        for (int part = 0; part < PARTS_OF_A_BIN; part++) {
            double share = (double) part / PARTS_OF_A_BIN;
            bend = Math.max(
                    bend, Math.abs(cumulative.applyAsDouble(from + share * (to - from)) - start - share * mass));
        }
        double hidden = mass > MOST_IN_A_BIN ? mass : bend;
        if (hidden < mass / 4) {
            return hidden;
        }
        double median = Bisection.first(
                x -> cumulative.applyAsDouble(x) >= start + mass / 2, Math.nextDown(from), Math.nextDown(to), 2200);
        double rest = mass - (cumulative.applyAsDouble(median) - cumulative.applyAsDouble(Math.nextDown(median)));
        return rest < 1 - mass ? Math.min(hidden, rest) : mass;
    }

    private static void judge(Criterion criterion, Gap gap, double margin, long count, double hidden) {
        double allowed = margin + criterion.bias();
        String found = criterion.found(
                "the share up to " + Digits.brief(gap.position()) + " is " + Digits.brief(gap.observed()),
                gap.expected(),
                allowed);
        if (count > 0 && !(gap.size() <= allowed)) {
            throw new AssertionError("Wrong distribution: " + found);
        }
        if (criterion.room() > 0 && !(hidden < criterion.room())) {
            throw new AssertionError("Too coarse to tell: " + found + " The bins hide " + Digits.brief(hidden, 3)
                    + " of the expected distribution, where " + Digits.brief(criterion.resolution())
                    + " is asked. Take narrower bins over all of its range, or pass the samples themselves.");
        }
        // A share has a standard error of at most 1/(2√N), and a difference of two √2 times that.
        double noise = margin + 1.28 / Math.sqrt(2.0 * (double) count);
        if (!(noise + hidden <= criterion.room())) {
            double ratio = noise / (criterion.room() - hidden);
            throw criterion.tooFew(found, count, noise + hidden, (long) Math.max(100, (double) count * ratio * ratio));
        }
    }

    /** The bound of Dvoretzky, Kiefer, Wolfowitz and Massart. */
    private static double reach(double level, long count) {
        return Math.sqrt(StrictMath.log(2 / level) / (2.0 * (double) count));
    }

    private static double[] sorted(Criterion criterion, double[] sample) {
        if (!Arrays.stream(sample).allMatch(Double::isFinite)) {
            throw new AssertionError("Wrong distribution: the sample has values that are not finite"
                    + Criterion.naming(criterion.seed()));
        }
        return Arrays.stream(sample).map(value -> value + 0.0).sorted().toArray();
    }

    private static int countUpTo(double[] sorted, double value, int atLeast) {
        int count = atLeast;
        while (count < sorted.length && sorted[count] <= value) {
            count++;
        }
        return count;
    }

    /** Where two cumulative distributions are furthest apart. A NaN is further than any. */
    private record Gap(double position, double observed, double expected) {
        static final Gap NONE = new Gap(0, 0, 0);

        double size() {
            return Math.abs(observed - expected);
        }

        Gap or(double at, double seen, double wanted) {
            return Double.isNaN(size()) || Math.abs(seen - wanted) <= size() ? this : new Gap(at, seen, wanted);
        }
    }
}

package org.nelsonsim.testing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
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
        KolmogorovDistance gap = KolmogorovDistance.ofSample(sorted, cumulative);
        judge(criterion, gap, reach(criterion.level(), sorted.length), sorted.length, 0);
    }

    static void judge(Criterion whole, double[] sample, double[] reference) {
        double[] one = sorted(whole, sample);
        double[] other = sorted(whole, reference);
        Criterion criterion =
                whole.independent(2 * Math.min(SerialCorrelation.pValue(sample), SerialCorrelation.pValue(reference)));
        KolmogorovDistance gap = KolmogorovDistance.ofSamples(one, other);
        double margin = reach(criterion.level() / 2, one.length) + reach(criterion.level() / 2, other.length);
        judge(criterion, gap, margin, Math.min(one.length, other.length), 0);
    }

    static void judge(Criterion whole, Histogram histogram, DoubleUnaryOperator cumulative) {
        Criterion criterion = whole.independent(histogram.independence());
        int bins = histogram.bins();
        long total = histogram.total();
        // A bin leaves out its upper edge, so the counts below an edge estimate P(X < edge).
        DoubleUnaryOperator below = edge -> cumulative.applyAsDouble(Math.nextDown(edge));
        double[] expected = new double[bins + 1];
        Arrays.setAll(expected, bin -> below.applyAsDouble(histogram.edge(bin)));
        KolmogorovDistance gap = KolmogorovDistance.ofHistogram(bins, histogram::edge, histogram::count, below);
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

    private static void judge(Criterion criterion, KolmogorovDistance gap, double margin, long count, double hidden) {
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
}

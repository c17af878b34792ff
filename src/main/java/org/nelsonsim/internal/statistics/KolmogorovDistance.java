package org.nelsonsim.internal.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;

/**
 * The largest gap between two cumulative distributions, and where it lies. A NaN is larger than any gap.
 *
 * @param observed the first distribution's share up to the position
 * @param expected the second distribution's share
 */
public record KolmogorovDistance(double position, double observed, double expected) {
    private static final KolmogorovDistance NONE = new KolmogorovDistance(0, 0, 0);

    /** Between a sample in increasing order and P(X ≤ x), which may have steps. */
    public static KolmogorovDistance ofSample(double[] sorted, DoubleUnaryOperator cumulative) {
        return ofSample(sorted, cumulative, value -> cumulative.applyAsDouble(Math.nextDown(value)));
    }

    /** Between a sample in increasing order and a P(X ≤ x) that has no steps. */
    public static KolmogorovDistance ofContinuous(double[] sorted, DoubleUnaryOperator cumulative) {
        return ofSample(sorted, cumulative, cumulative);
    }

    private static KolmogorovDistance ofSample(double[] sorted, DoubleUnaryOperator upTo, DoubleUnaryOperator below) {
        KolmogorovDistance largest = NONE;
        for (int before = 0; before < sorted.length; ) {
            double value = sorted[before];
            int count = countUpTo(sorted, value, before + 1);
            largest = largest.or(value, (double) count / sorted.length, upTo.applyAsDouble(value))
                    .or(value, (double) before / sorted.length, below.applyAsDouble(value));
            before = count;
        }
        return largest;
    }

    /** Between two samples in increasing order. */
    public static KolmogorovDistance ofSamples(double[] one, double[] other) {
        KolmogorovDistance largest = NONE;
        int inOne = 0;
        int inOther = 0;
        for (double value : DoubleStream.concat(Arrays.stream(one), Arrays.stream(other))
                .sorted()
                .toArray()) {
            inOne = countUpTo(one, value, inOne);
            inOther = countUpTo(other, value, inOther);
            largest = largest.or(value, (double) inOne / one.length, (double) inOther / other.length);
        }
        return largest;
    }

    /**
     * Between a histogram and P(X &lt; x), at the edges of the bins.
     *
     * @param count the values in a bin, where bin −1 holds those below the first edge
     */
    public static KolmogorovDistance ofHistogram(
            int bins, IntToDoubleFunction edge, IntToLongFunction count, DoubleUnaryOperator below) {
        double total = (double) IntStream.rangeClosed(-1, bins).mapToLong(count).sum();
        KolmogorovDistance largest = NONE;
        long seen = 0;
        for (int bin = 0; bin <= bins; bin++) {
            seen += count.applyAsLong(bin - 1);
            double position = edge.applyAsDouble(bin);
            largest = largest.or(position, (double) seen / total, below.applyAsDouble(position));
        }
        return largest;
    }

    /** Between a histogram and P(X &lt; x), at the edges of the bins. */
    public static KolmogorovDistance ofHistogram(Bins histogram, DoubleUnaryOperator below) {
        return ofHistogram(histogram.bins(), histogram::edge, histogram::count, below);
    }

    /** The size of the distance between two histograms with the same bins and the same total. */
    public static double between(Bins one, Bins other) {
        // Counts are compared in place of shares, because their differences are exact.
        KolmogorovDistance largest = NONE;
        long inOne = 0;
        long inOther = 0;
        for (int bin = 0; bin <= one.bins(); bin++) {
            inOne += one.count(bin - 1);
            inOther += other.count(bin - 1);
            largest = largest.or(one.edge(bin), (double) inOne, (double) inOther);
        }
        return largest.size() / (double) one.total();
    }

    public double size() {
        return Math.abs(observed - expected);
    }

    private KolmogorovDistance or(double at, double seen, double wanted) {
        return Double.isNaN(size()) || Math.abs(seen - wanted) <= size()
                ? this
                : new KolmogorovDistance(at, seen, wanted);
    }

    private static int countUpTo(double[] sorted, double value, int atLeast) {
        int count = atLeast;
        while (count < sorted.length && sorted[count] <= value) {
            count++;
        }
        return count;
    }
}

package org.nelsonsim.testing;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.validate.OrderFit;
import org.nelsonsim.validate.Significance;

/**
 * Assertions that share one false-alarm rate: the k-th takes 1/(k(k + 1)) of it, so any number of them stay within it.
 *
 * <p>Each takes a <em>resolution</em>: the error that it must be able to catch nine times in ten. With too few samples
 * for that it throws too, for a check that cannot fail is no check. Means and variances use the normal approximation, which
 * needs a finite variance or fourth moment. The tests of distributions are exact bounds. It needs no JUnit.
 */
public final class StatisticalAssertions {
    private static final long LEAST_SAMPLES = 1000;

    private final double rate;
    private final AtomicLong used;
    private final double bias;
    private final OptionalLong seed;

    public StatisticalAssertions(double falseAlarmRate) {
        this(falseAlarmRate, new AtomicLong(), 0, OptionalLong.empty());
        if (!(falseAlarmRate > 0 && falseAlarmRate < 1)) {
            throw new InputException("a false-alarm rate must lie between 0 and 1.");
        }
    }

    private StatisticalAssertions(double rate, AtomicLong used, double bias, OptionalLong seed) {
        this.rate = rate;
        this.used = used;
        this.bias = bias;
        this.seed = seed;
    }

    /** The same budget, with intervals widened by a known error such as the step's, in the units of the resolution. */
    public StatisticalAssertions allowingBias(double size) {
        return new StatisticalAssertions(rate, used, Math.abs(size), seed);
    }

    /** The same budget, whose failures name this seed for samples that carry none. */
    public StatisticalAssertions withSeed(long value) {
        return new StatisticalAssertions(rate, used, bias, OptionalLong.of(value));
    }

    public void assertMean(double[] sample, double expected, double resolution) {
        judge("mean", List.of(Estimate.meanOf(sample)), i -> expected, i -> "", resolution, false);
    }

    /** For a mean, or any other estimate with a normal error. The resolution is absolute. */
    public void assertMean(Estimate estimate, double expected, double resolution) {
        judge("mean", List.of(estimate), i -> expected, i -> "", resolution, false);
    }

    public void assertVariance(double[] sample, double expected, double relativeResolution) {
        assertVariance(Estimate.varianceOf(sample), expected, relativeResolution);
    }

    public void assertVariance(Estimate variance, double expected, double relativeResolution) {
        judge("variance", List.of(variance), i -> expected, i -> "", relativeResolution, true);
    }

    /** The variance at every time of a curve, as one assertion. */
    public void assertVarianceCurve(Curve variances, DoubleUnaryOperator expected, double relativeResolution) {
        judge(
                "variance",
                variances.estimates(),
                i -> expected.applyAsDouble(variances.times().get(i)),
                i -> " at t = " + Digits.brief(variances.times().get(i)),
                relativeResolution,
                true);
    }

    /** Kolmogorov's test. The resolution is the largest gap between two cumulative distributions, from 0 to 1. */
    public void assertDistribution(double[] sample, DoubleUnaryOperator cumulative, double resolution) {
        double[] sorted = sorted(sample);
        Gap gap = Gap.NONE;
        for (double value : Sorted.union(sorted)) {
            gap = gap.or(value, shareUpTo(sorted, value), cumulative.applyAsDouble(value))
                    .or(value, shareUpTo(sorted, Math.nextDown(value)), cumulative.applyAsDouble(Math.nextDown(value)));
        }
        judge(gap, level -> reach(level, sorted.length), sorted.length, resolution, seed);
    }

    /** The same at the edges of a histogram. */
    public void assertDistribution(Histogram histogram, DoubleUnaryOperator cumulative, double resolution) {
        Gap gap = Gap.NONE;
        long total = histogram.total();
        long below = 0;
        for (int bin = 0; bin <= histogram.bins(); bin++) {
            below += histogram.count(bin - 1);
            gap = gap.or(
                    histogram.edge(bin),
                    (double) below / (double) total,
                    cumulative.applyAsDouble(histogram.edge(bin)));
        }
        judge(gap, level -> reach(level, total), total, resolution, histogram.seed());
    }

    /** That two samples come from one distribution. */
    public void assertSameDistribution(double[] sample, double[] reference, double resolution) {
        double[] one = sorted(sample);
        double[] other = sorted(reference);
        Gap gap = Gap.NONE;
        for (double value : Sorted.union(one, other)) {
            gap = gap.or(value, shareUpTo(one, value), shareUpTo(other, value));
        }
        judge(
                gap,
                level -> reach(level / 2, one.length) + reach(level / 2, other.length),
                Math.min(one.length, other.length),
                resolution,
                seed);
    }

    /**
     * That errors fall as this power of the step, within a tolerance. It takes nothing from the budget. It needs three
     * steps or more, and points that fix the slope to half the tolerance.
     */
    public void assertOrder(double[] steps, double[] errors, double expected, double tolerance) {
        OrderFit fit = steps.length < 3 || steps.length != errors.length
                ? new OrderFit(Double.NaN, Double.NaN)
                : OrderFit.of(steps, errors);
        String found = "the order is " + Digits.brief(fit.order(), 4) + " ± " + Digits.brief(fit.standardError(), 2)
                + ", expected " + Digits.brief(expected) + interval(expected, tolerance) + naming(seed);
        if (!(fit.standardError() <= tolerance / 2)) {
            throw new AssertionError("Too few samples to tell: " + found
                    + " Give three steps or more, and positive errors from more paths.");
        }
        if (Math.abs(fit.order() - expected) > tolerance) {
            throw new AssertionError("Wrong order: " + found);
        }
    }

    private double nextLevel(double resolution) {
        if (!(resolution > 0) || Double.isInfinite(resolution)) {
            throw new InputException(
                    "a resolution must be positive and finite: it is the error that the assertion has to catch.");
        }
        double k = (double) used.incrementAndGet();
        return rate / (k * (k + 1));
    }

    private void judge(
            String what,
            List<Estimate> estimates,
            IntToDoubleFunction expectation,
            IntFunction<String> place,
            double resolution,
            boolean relative) {
        double threshold = Significance.threshold(nextLevel(resolution) / estimates.size());
        Optional<AssertionError> undecided = Optional.empty();
        for (int i = 0; i < estimates.size(); i++) {
            Estimate estimate = estimates.get(i);
            double expected = expectation.applyAsDouble(i);
            double scale = relative ? Math.abs(expected) : 1;
            // A sample that misses a tail is too low in its error as well. The last factor allows for a skewness of
            // about 3.
            double error = estimate.standardError()
                    * (relative && estimate.value() > 0 ? Math.max(1, expected / estimate.value()) : 1)
                    * (1 + threshold / Math.sqrt((double) estimate.count()));
            double margin = threshold * error + bias * scale + 1e-12 * Math.abs(expected);
            String found = "the " + what + place.apply(i) + " is " + estimate + ", expected " + Digits.brief(expected)
                    + interval(expected, margin) + naming(estimate.seed());
            if (estimate.count() >= LEAST_SAMPLES && !(Math.abs(estimate.value() - expected) <= margin)) {
                throw new AssertionError("Wrong " + what + ": " + found);
            }
            double noise = error == 0 ? 0 : (threshold + 1.28) * error / scale;
            if (undecided.isEmpty() && (estimate.count() < LEAST_SAMPLES || !(noise + bias <= resolution))) {
                undecided = Optional.of(tooFew(found, estimate.count(), noise, resolution));
            }
        }
        if (undecided.isPresent()) {
            throw undecided.get();
        }
    }

    private void judge(Gap gap, DoubleUnaryOperator reach, long count, double resolution, OptionalLong own) {
        double margin = reach.applyAsDouble(nextLevel(resolution));
        String found = "the share up to " + Digits.brief(gap.position()) + " is " + Digits.brief(gap.observed())
                + ", expected " + Digits.brief(gap.expected()) + interval(gap.expected(), margin + bias) + naming(own);
        if (count > 0 && !(gap.size() <= margin + bias)) {
            throw new AssertionError("Wrong distribution: " + found);
        }
        // A share has a standard error of at most 1/(2√N), and a difference of two √2 times that.
        double noise = margin + 1.28 / Math.sqrt(2.0 * (double) count);
        if (!(noise + bias <= resolution)) {
            throw tooFew(found, count, noise, resolution);
        }
    }

    private AssertionError tooFew(String found, long count, double noise, double resolution) {
        double ratio = noise / (resolution - bias);
        double needed = Math.max(
                LEAST_SAMPLES,
                Double.isFinite(ratio) ? Digits.round((double) count * ratio * ratio, 2, RoundingMode.UP) : 0);
        return new AssertionError("Too few samples to tell: " + found + " " + Digits.count(count) + " samples resolve "
                + Digits.brief(noise + bias, 3) + ", where " + Digits.brief(resolution) + " is asked. "
                + (bias < resolution
                        ? "Take about " + Digits.count((long) needed) + "."
                        : "The bias alone is more than that."));
    }

    /** The bound of Dvoretzky, Kiefer, Wolfowitz and Massart. */
    private static double reach(double level, long count) {
        return Math.sqrt(StrictMath.log(2 / level) / (2.0 * (double) count));
    }

    private static String interval(double middle, double margin) {
        return ", within [" + Digits.brief(middle - margin) + ", " + Digits.brief(middle + margin) + "]";
    }

    private String naming(OptionalLong own) {
        OptionalLong known = own.isPresent() ? own : seed;
        return known.isPresent() ? " (seed " + known.getAsLong() + ")." : " (seed not given).";
    }

    private double[] sorted(double[] sample) {
        if (!Arrays.stream(sample).allMatch(Double::isFinite)) {
            throw new AssertionError("Wrong distribution: the sample has values that are not finite" + naming(seed));
        }
        return Arrays.stream(sample).map(value -> value + 0.0).sorted().toArray();
    }

    private static double shareUpTo(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (double) low / sorted.length;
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

package org.nelsonsim.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.statistics.SerialCorrelation;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.validate.OrderFit;

/**
 * Assertions that share one false-alarm rate: the k-th takes 1/(k(k + 1)) of it, so any number of them stay within it.
 *
 * <p>Each takes a <em>resolution</em>: the error that it must be able to catch nine times in ten. With too few samples
 * for that it throws too, for a check that cannot fail is no check. All but {@link #assertChainMean} need independent
 * samples, and throw where the order of a sample shows correlation. The tests of proportions and distributions are exact
 * bounds. Those of means and variances allow for skewness and heavy tails as far as the sample shows them. It needs no
 * JUnit.
 */
public final class StatisticalAssertions {
    private final double rate;
    private final AtomicLong used;
    private final double bias;
    private final OptionalLong seed;

    public StatisticalAssertions(double falseAlarmRate) {
        this(falseAlarmRate, new AtomicLong(), 0, OptionalLong.empty());
        requireRate(falseAlarmRate);
    }

    private StatisticalAssertions(double rate, AtomicLong used, double bias, OptionalLong seed) {
        this.rate = rate;
        this.used = used;
        this.bias = bias;
        this.seed = seed;
    }

    static void requireRate(double falseAlarmRate) {
        if (!(falseAlarmRate > 0 && falseAlarmRate < 1)) {
            throw new InputException("a false-alarm rate must lie between 0 and 1.");
        }
    }

    /**
     * The same budget, with intervals widened by a known error such as the step's, in the units of the resolution. The bias
     * may also hide as much of a fault, so a resolution must be more than twice the bias.
     */
    public StatisticalAssertions allowingBias(double size) {
        if (!Double.isFinite(size)) {
            throw new InputException("a bias must be a finite number, not " + Digits.brief(size) + ".");
        }
        return new StatisticalAssertions(rate, used, Math.abs(size), seed);
    }

    /** The same budget, whose failures name this seed for samples that carry none. */
    public StatisticalAssertions withSeed(long value) {
        return new StatisticalAssertions(rate, used, bias, OptionalLong.of(value));
    }

    public void assertMean(double[] sample, double expected, double resolution) {
        assertMean(Estimate.meanOf(sample), expected, resolution);
    }

    /** For a mean, or any other estimate with a normal error. The resolution is absolute. */
    public void assertMean(Estimate estimate, double expected, double resolution) {
        Averages.judgeMean(next(resolution).seeded(estimate.seed()), estimate, expected);
    }

    /**
     * The mean of correlated samples, such as a Markov chain, in the order in which they were drawn. The chain must be
     * stationary, so leave out its burn-in. No test can see a region that the chain never visited.
     *
     * @param resolution the absolute error to catch
     * @since 0.2.0
     */
    public void assertChainMean(double[] chain, double expected, double resolution) {
        Averages.judgeChainMean(next(resolution), chain, expected);
    }

    public void assertVariance(double[] sample, double expected, double relativeResolution) {
        assertVariance(Estimate.varianceOf(sample), expected, relativeResolution);
    }

    public void assertVariance(Estimate variance, double expected, double relativeResolution) {
        Averages.judgeVariance(next(relativeResolution).seeded(variance.seed()), "", variance, expected)
                .ifPresent(StatisticalAssertions::raise);
    }

    /** The variance at every time of a curve, as one assertion. */
    public void assertVarianceCurve(Curve variances, DoubleUnaryOperator expected, double relativeResolution) {
        List<Double> times = variances.times();
        Criterion each = next(relativeResolution).sharedAmong(times.size());
        // Judge all times first: one that is wrong says more than an earlier one that is undecided.
        List<AssertionError> undecided = IntStream.range(0, times.size())
                .mapToObj(i -> Averages.judgeVariance(
                        each.seeded(variances.estimates().get(i).seed()),
                        " at t = " + Digits.brief(times.get(i)),
                        variances.estimates().get(i),
                        expected.applyAsDouble(times.get(i))))
                .flatMap(Optional::stream)
                .toList();
        undecided.forEach(StatisticalAssertions::raise);
    }

    /**
     * The chance of an event in independent trials, by the exact binomial test. It holds for any number of trials and for
     * events however rare.
     *
     * @param resolution the absolute error in the chance to catch
     * @since 0.2.0
     */
    public void assertProportion(long successes, long trials, double expected, double resolution) {
        Counts.judgeProportion(next(resolution), successes, trials, expected);
    }

    /**
     * The same from the outcomes in their order, which also shows whether they are correlated.
     *
     * @since 0.2.0
     */
    public void assertProportion(boolean[] outcomes, double expected, double resolution) {
        double[] values = new double[outcomes.length];
        Arrays.setAll(values, i -> outcomes[i] ? 1 : 0);
        long successes = Arrays.stream(values).filter(value -> value > 0).count();
        Counts.judgeProportion(
                next(resolution).independent(SerialCorrelation.pValue(values)), successes, values.length, expected);
    }

    /**
     * How often each category came in independent trials, by an exact binomial test for each.
     *
     * @param probabilities one for each count; they must add up to 1
     * @param resolution the absolute error in any one probability to catch
     * @since 0.2.0
     */
    public void assertFrequencies(long[] counts, double[] probabilities, double resolution) {
        Counts.judgeFrequencies(next(resolution), counts, probabilities);
    }

    /**
     * The same from the outcomes in their order, which also shows whether they are correlated.
     *
     * @param outcomes the category of each trial, as an index of the probabilities
     * @since 0.2.0
     */
    public void assertFrequencies(int[] outcomes, double[] probabilities, double resolution) {
        long[] counts = Counts.of(outcomes, probabilities.length);
        double independence = SerialCorrelation.pValue(
                Arrays.stream(outcomes).asDoubleStream().toArray());
        Counts.judgeFrequencies(next(resolution).independent(independence), counts, probabilities);
    }

    /**
     * Kolmogorov's test against P(X ≤ x), which may have steps. The resolution is the largest gap between two cumulative
     * distributions, from 0 to 1.
     */
    public void assertDistribution(double[] sample, DoubleUnaryOperator cumulative, double resolution) {
        Distributions.judge(next(resolution), sample, cumulative);
    }

    /**
     * The same at the edges of a histogram, so it cannot see where in its bin a value lay. Bins that are too wide for the
     * expected distribution, or that miss part of it, do not pass.
     */
    public void assertDistribution(Histogram histogram, DoubleUnaryOperator cumulative, double resolution) {
        Distributions.judge(next(resolution).seeded(histogram.seed()), histogram, cumulative);
    }

    /** That two samples come from one distribution. */
    public void assertSameDistribution(double[] sample, double[] reference, double resolution) {
        Distributions.judge(next(resolution), sample, reference);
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
                + Criterion.expecting(expected, expected - tolerance, expected + tolerance) + Criterion.naming(seed);
        if (!(fit.standardError() <= tolerance / 2)) {
            throw new AssertionError("Too few samples to tell: " + found
                    + " Give three steps or more, and positive errors from more paths.");
        }
        if (!(Math.abs(fit.order() - expected) <= tolerance)) {
            throw new AssertionError("Wrong order: " + found);
        }
    }

    private Criterion next(double resolution) {
        if (!(resolution > 0) || Double.isInfinite(resolution)) {
            throw new InputException(
                    "a resolution must be positive and finite: it is the error that the assertion has to catch.");
        }
        double k = (double) used.incrementAndGet();
        return new Criterion(rate / (k * (k + 1)), resolution, bias, seed);
    }

    private static void raise(AssertionError error) {
        throw error;
    }
}

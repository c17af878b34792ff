package org.nelsonsim.internal.route;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.validate.Range;

/**
 * What a correct ensemble may show at each record, its step's error allowed for.
 *
 * @param kurtosis of the density, which sets the standard error of a variance
 * @param bias the largest relative error of the variance that is allowed for
 * @param certainBias the part of it that is known to be there, in standard errors
 * @param distanceMargin what the step may add to Kolmogorov's distance
 */
public record EnsembleTarget(
        double[] variance,
        double[] kurtosis,
        IntFunction<Range> variances,
        IntFunction<Range> means,
        IntToDoubleFunction distanceMargin,
        double bias,
        double certainBias) {
    /** From the scheme's exact recursion. The slack is the relative error that is not the scheme's. */
    static EnsembleTarget of(ExpectedMoments forecast, double slack, long trajectories) {
        double[] variance = forecast.variance();
        IntFunction<Range> variances = record -> Range.spanning(variance[record], forecast.schemeVariance()[record])
                .widened(slack * variance[record]);
        // Two centred Gaussians whose variances differ by a factor f are at most 0.121 |ln f| apart.
        return new EnsembleTarget(
                variance,
                Arrays.stream(variance).map(value -> 3).toArray(),
                variances,
                record -> Range.of(0),
                record -> 0.121
                        * StrictMath.log(variances.apply(record).high()
                                / variances.apply(record).low()),
                forecast.bias(),
                forecast.bias() / EnsembleTests.standardError(trajectories));
    }

    /**
     * From the wave, and from two smaller ensembles on shared Brownian paths, at the step and at half of it. The step's
     * error is a multiple of their difference, and twice the standard error of that is added.
     */
    static EnsembleTarget of(
            WaveHistory wave,
            PositionStatistics whole,
            PositionStatistics halved,
            Timeline timeline,
            double multiple,
            long trajectories) {
        double[] variance = wave.series(Observables::variance);
        double[] kurtosis = wave.series(Observables::kurtosis);
        double[] mean = wave.series(Observables::mean);
        double[] margin = new double[variance.length];
        double[] meanMargin = new double[variance.length];
        double bias = 0;
        double certain = 0;
        for (int record = 0; record < variance.length; record++) {
            double centre = mean[record];
            double gap = multiple * Math.abs(whole.variance(record) - halved.variance(record));
            double error = multiple * pairedError(whole, halved, record, x -> (x - centre) * (x - centre));
            margin[record] = gap + 2 * error + RouteResult.TOLERANCE * variance[record];
            meanMargin[record] = multiple
                    * (Math.abs(whole.mean(record) - halved.mean(record))
                            + 2 * pairedError(whole, halved, record, x -> x));
            bias = Math.max(bias, margin[record] / variance[record]);
            certain = Math.max(
                    certain,
                    (gap - 6 * error) / variance[record] / Math.sqrt((kurtosis[record] - 1) / (double) trajectories));
        }
        return new EnsembleTarget(
                variance,
                kurtosis,
                record -> Range.of(variance[record]).widened(Math.min(margin[record], 0.99 * variance[record])),
                record -> Range.of(mean[record]).widened(meanMargin[record]),
                record -> multiple
                        * KolmogorovDistance.between(
                                whole.histogram(Arrays.binarySearch(timeline.snapshots(), record)),
                                halved.histogram(Arrays.binarySearch(timeline.snapshots(), record))),
                Double.isNaN(bias) ? Double.POSITIVE_INFINITY : bias,
                certain);
    }

    /** From the kept paths of both. */
    private static double pairedError(
            PositionStatistics one, PositionStatistics other, int record, DoubleUnaryOperator quantity) {
        double[] gaps = IntStream.range(0, one.paths().size())
                .mapToDouble(path -> quantity.applyAsDouble(one.paths().get(path)[record])
                        - quantity.applyAsDouble(other.paths().get(path)[record]))
                .toArray();
        return Math.sqrt(Moments.of(gaps, gaps, gaps.length).variance() / (double) one.count());
    }
}

package org.nelsonsim.internal.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** One ensemble, simulated, with what it should have shown. */
public final class EnsembleRun {
    private final RouteName route;
    private final PositionStatistics statistics;
    private final Optional<ExpectedMoments> forecast;
    private final EnsembleTarget target;
    private final EnsembleTests budget;
    private final EnsembleDesign plan;
    private final Optional<EnsembleReference> reference;

    /**
     * The statistics, the forecast and the target are all in the reference's frame.
     *
     * @param expected present where the scheme's bias is known without sampling
     * @param reference empty for an ensemble in the laboratory's frame that follows the wave, or else a centred Gaussian
     */
    public EnsembleRun(
            RouteName route,
            PositionStatistics statistics,
            EnsembleDesign plan,
            Optional<ExpectedMoments> expected,
            EnsembleTarget target,
            Optional<EnsembleReference> reference) {
        this.reference = reference;
        this.route = route;
        this.statistics = statistics;
        this.plan = plan;
        this.target = target;
        forecast = expected;
        budget = plan.budget();
    }

    /** An ensemble of a linear equation, which stays Gaussian. */
    public static EnsembleRun ofGaussian(Route route, PositionStatistics statistics, EnsemblePlan plan) {
        ExpectedMoments expected = plan.process(route).forecast(plan.grid(), plan.timeline());
        return new EnsembleRun(
                RouteName.of(route),
                statistics,
                plan,
                Optional.of(expected),
                EnsembleTarget.of(expected, slack(RouteName.of(route)), statistics.count()),
                Optional.empty());
    }

    public void addTo(Results results) {
        results.add(this);
        results.add(new RouteResult(
                route,
                Map.of(
                        Series.VARIANCE,
                        variances(),
                        Series.VARIANCE_ERROR,
                        standardErrors(),
                        Series.MEAN,
                        series(record -> frame(record) + statistics.mean(record)),
                        Series.MEAN_ERROR,
                        series(record -> Math.sqrt(statistics.variance(record) / (double) statistics.count(record))))));
    }

    public EnsembleDesign plan() {
        return plan;
    }

    public Optional<EnsembleReference> reference() {
        return reference;
    }

    /** The position in the laboratory from which the statistics measure. */
    public double frame(int record) {
        return reference.map(known -> known.frame()[record]).orElse(0.0);
    }

    public RouteName route() {
        return route;
    }

    public PositionStatistics statistics() {
        return statistics;
    }

    /** All the paths that were kept, in the laboratory's frame. */
    public List<double[]> shownPaths() {
        return reference.isEmpty()
                ? statistics.paths()
                : statistics.paths().stream()
                        .map(path -> series(record -> frame(record) + path[record]))
                        .toList();
    }

    /** Those that the scenario asks for. */
    public List<double[]> paths() {
        return shownPaths().stream().limit(plan.keptPaths()).toList();
    }

    public double[] variances() {
        return series(statistics::variance);
    }

    public double[] standardErrors() {
        return series(record -> statistics.variance(record) * relativeError(record));
    }

    /** How far the variance is from the exact one, in standard errors. */
    public double[] deviations() {
        return series(record -> deviation(record, statistics.variance(record)));
    }

    /** The deviations beyond which the variance check fails, the scheme's bias allowed for. */
    public double[] thresholds(boolean upper) {
        double score =
                upper ? budget.variance().threshold() : -budget.variance().threshold();
        Map<Double, Double> ratios = new HashMap<>();
        return series(record -> deviation(
                record,
                ratios.computeIfAbsent(degrees(record), count -> Significance.varianceRatioAt(score, count))
                        * (upper ? expected(record).high() : expected(record).low())));
    }

    /** The relative error in the variance that this run would catch nine times in ten. */
    public double resolution() {
        return budget.resolution(relativeError(), target.bias());
    }

    /** Only a Gaussian has one. */
    public Optional<ExpectedMoments> forecast() {
        return forecast;
    }

    public EnsembleTarget target() {
        return target;
    }

    /** The variance that it should have. */
    public double[] expectedVariances() {
        return target.variance().clone();
    }

    /** Of the χ² that has the standard error which the density's own fourth moment gives: N − 1 for a Gaussian. */
    public double degrees(int record) {
        return 2 * (double) (statistics.count(record) - 1) / (target.kurtosis()[record] - 1);
    }

    private double relativeError(int record) {
        return Math.sqrt(2 / degrees(record));
    }

    /** The largest relative standard error of the variance. */
    public double relativeError() {
        return Arrays.stream(series(this::relativeError)).max().orElseThrow();
    }

    /** The relative error that is not the scheme's: the noise's own variance, and for Nelson's drift the grid's. */
    public double slack() {
        return slack(route);
    }

    private static double slack(RouteName route) {
        return route.is(Route.NELSON) ? RouteResult.TOLERANCE : 1e-7;
    }

    /** The variances that a correct ensemble may have. */
    public Range expected(int record) {
        return target.variances().apply(record);
    }

    private double deviation(int record, double variance) {
        return (variance / target.variance()[record] - 1) / relativeError(record);
    }

    private double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, target.variance().length).mapToDouble(value).toArray();
    }
}

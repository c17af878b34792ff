package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** One ensemble, simulated, with what it should have shown. */
public final class EnsembleRun {
    private final Route route;
    private final PositionStatistics tally;
    private final Optional<Forecast> forecast;
    private final EnsembleTarget target;
    private final AlarmBudget budget;
    private final long keptPaths;

    /** An ensemble of a wave that is no Gaussian first runs two more, which find its bias. */
    static EnsembleRun of(
            Route route,
            PositionStatistics tally,
            Plan plan,
            Optional<WaveRun> wave,
            Function<Cohort, PositionStatistics> simulation) {
        return new EnsembleRun(
                route,
                tally,
                plan,
                wave.filter(run -> !plan.scenario().departure().isGaussian())
                        .map(run -> new GuidedEnsemble(plan, run).target(simulation)));
    }

    EnsembleRun(Route route, PositionStatistics tally, Plan plan) {
        this(route, tally, plan, Optional.empty());
    }

    private EnsembleRun(Route route, PositionStatistics tally, Plan plan, Optional<EnsembleTarget> measured) {
        EnsemblePlan ensembles = plan.ensembles().orElseThrow();
        this.route = route;
        this.tally = tally;
        forecast = measured.isPresent()
                ? Optional.empty()
                : Optional.of(ensembles.process(route).forecast(ensembles.grid(), plan.timeline()));
        budget = ensembles.budget();
        target = measured.orElseGet(() -> EnsembleTarget.of(forecast.orElseThrow(), slack(), tally.count()));
        keptPaths = plan.scenario().record().paths();
    }

    public Route route() {
        return route;
    }

    public PositionStatistics tally() {
        return tally;
    }

    /** The paths that the scenario asks to keep. */
    public List<double[]> paths() {
        return tally.paths().stream().limit(keptPaths).toList();
    }

    public double[] variances() {
        return series(tally::variance);
    }

    public double[] standardErrors() {
        return series(record -> tally.variance(record) * relativeError(record));
    }

    /** How far the variance is from the exact one, in standard errors. */
    public double[] deviations() {
        return series(record -> deviation(record, tally.variance(record)));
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
    Optional<Forecast> forecast() {
        return forecast;
    }

    EnsembleTarget target() {
        return target;
    }

    /** The variance that it should have. */
    public double[] expectedVariances() {
        return target.variance().clone();
    }

    /** Of the χ² that has the standard error which the density's own fourth moment gives: N − 1 for a Gaussian. */
    double degrees(int record) {
        return 2 * (double) (tally.count() - 1) / (target.kurtosis()[record] - 1);
    }

    private double relativeError(int record) {
        return Math.sqrt(2 / degrees(record));
    }

    /** The largest relative standard error of the variance. */
    double relativeError() {
        return Arrays.stream(series(this::relativeError)).max().orElseThrow();
    }

    /** The relative error that is not the scheme's: the noise's own variance, and for Nelson's drift the grid's. */
    double slack() {
        return route == Route.NELSON ? DeterministicChecks.TOLERANCE : 1e-7;
    }

    /** The variances that a correct ensemble may have. */
    Range expected(int record) {
        return target.variances().apply(record);
    }

    private double deviation(int record, double variance) {
        return (variance / target.variance()[record] - 1) / relativeError(record);
    }

    private double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, target.variance().length).mapToDouble(value).toArray();
    }
}

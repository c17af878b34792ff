package org.nelsonsim.experiment;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Tally;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** One ensemble, simulated, with what it should have shown. */
public final class EnsembleRun {
    private final Route route;
    private final Tally tally;
    private final Forecast forecast;
    private final AlarmBudget budget;
    private final long keptPaths;

    EnsembleRun(Route route, Tally tally, Plan plan) {
        EnsemblePlan ensembles = plan.ensembles().orElseThrow();
        this.route = route;
        this.tally = tally;
        forecast = ensembles.process(route).forecast(ensembles.grid(), plan.timeline());
        budget = ensembles.budget();
        keptPaths = plan.scenario().record().paths();
    }

    public Route route() {
        return route;
    }

    public Tally tally() {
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
        return series(record -> tally.variance(record) * relativeError());
    }

    /** How far the variance is from the exact one, in standard errors. */
    public double[] deviations() {
        return series(record -> deviation(record, tally.variance(record)));
    }

    /** The deviations beyond which the variance check fails, the scheme's bias allowed for. */
    public double[] thresholds(boolean upper) {
        double score =
                upper ? budget.variance().threshold() : -budget.variance().threshold();
        double ratio = Significance.varianceRatioAt(score, (double) (tally.count() - 1));
        return series(record -> deviation(
                record,
                ratio * (upper ? expected(record).high() : expected(record).low())));
    }

    /** The relative error in the variance that this run would catch nine times in ten. */
    public double resolution() {
        return budget.resolution(tally.count(), forecast.bias());
    }

    Forecast forecast() {
        return forecast;
    }

    double relativeError() {
        return AlarmBudget.standardError(tally.count());
    }

    /** The relative error that is not the scheme's: the noise's own variance, and for Nelson's drift the grid's. */
    double slack() {
        return route == Route.NELSON ? DeterministicChecks.TOLERANCE : 1e-7;
    }

    /** The variances that a correct ensemble may have. */
    Range expected(int record) {
        return Range.spanning(forecast.variance()[record], forecast.schemeVariance()[record])
                .widened(slack() * forecast.variance()[record]);
    }

    private double deviation(int record, double variance) {
        return (variance / forecast.variance()[record] - 1) / relativeError();
    }

    private double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, forecast.variance().length).mapToDouble(value).toArray();
    }
}

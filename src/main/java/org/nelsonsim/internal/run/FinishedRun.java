package org.nelsonsim.internal.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.WaveHistory;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.study.ProtocolCosts;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/**
 * What a run found: the verdict, and the results behind it. Each series has one value for each recorded time.
 *
 * @param seconds the time that each route took, which unlike all else here varies from run to run
 */
public record FinishedRun(Results results, Verdict verdict, Map<String, Double> seconds) {
    /** The size of the ensemble with the most steps; {@code dt} is its largest step, and {@code resolution} the coarsest of them all. */
    public record EnsembleSize(long trajectories, String scheme, long steps, double dt, double resolution) {}

    /** Empty where there was nothing to compare, so that the run gives estimates only. */
    public Optional<Outcome> outcome() {
        return verdict.checks().isEmpty()
                        && verdict.required().isEmpty()
                        && found(Scenario.class).isEmpty()
                ? Optional.empty()
                : Optional.of(verdict.outcome());
    }

    /** The run of each axis, for a trap that has several. */
    public List<FinishedRun> axes() {
        return results.all(AxisResults.class).stream()
                .map(axis -> new FinishedRun(
                        axis.results(), axis.results().one(Verdict.class).orElseThrow(), Map.of()))
                .toList();
    }

    /** How a trap is drawn. */
    public Appearance appearance() {
        return found(Appearance.class).orElseThrow();
    }

    /** The scenario of a trap. */
    public Scenario scenario() {
        return results.scenario();
    }

    public double[] times() {
        return results.timeline().times().clone();
    }

    /** The index of the protocol's end among the times. */
    public int end() {
        return results.timeline().end();
    }

    /** What a route or a study found, if it applies and ran. */
    public <T> Optional<T> found(Class<T> type) {
        return results.one(type);
    }

    /** The routes that ran, as far as {@link Route} lists them. */
    public Set<Route> routes() {
        Set<Route> routes = EnumSet.noneOf(Route.class);
        results.routes().forEach(route -> route.name().listed().ifPresent(routes::add));
        return Collections.unmodifiableSet(routes);
    }

    /** Empty if the route did not run. */
    public Optional<double[]> series(Route route, Series quantity) {
        return results.routes().stream()
                .filter(result -> result.name().is(route) && result.name().isEnsemble() == route.isEnsemble())
                .findAny()
                .flatMap(result -> result.get(quantity))
                .map(double[]::clone);
    }

    public Optional<double[]> variance(Route route) {
        return series(route, Series.VARIANCE);
    }

    /** The dynamical phase α. */
    public Optional<double[]> chirp() {
        return first(Series.CHIRP);
    }

    public Optional<double[]> energy() {
        return first(Series.ENERGY);
    }

    /** From the first route that gives it, or else from a wave that only guided an ensemble. */
    private Optional<double[]> first(Series quantity) {
        return results.giving(quantity).stream()
                .findFirst()
                .flatMap(route -> route.get(quantity))
                .or(() -> wave().map(history -> history.series().get(quantity)))
                .map(double[]::clone);
    }

    /** A cost that does not apply is NaN. */
    public Costs costs() {
        double none = Double.NaN;
        return found(ProtocolCosts.class)
                .map(ProtocolCosts::costs)
                .orElse(new Costs(none, none, none, none, none, none, none));
    }

    /** The overlap probability with the final stationary state at the end; NaN if no route gave one. */
    public double fidelity() {
        return found(Arrival.class).map(Arrival::fidelity).orElse(Double.NaN);
    }

    /** The mean number of quanta gained; NaN if no route gave one. */
    public double excitation() {
        return found(Arrival.class).map(Arrival::excitation).orElse(Double.NaN);
    }

    /** The probability of still being bound at the end; NaN unless the well is finite. Only a first axis has such a well. */
    public double survival() {
        return FinalState.of(axes().isEmpty() ? results : axes().get(0).results())
                .map(end -> end.survival().orElse(Double.NaN))
                .orElse(Double.NaN);
    }

    /** The protocol's, without the time in which a refined waveform's filter settles. */
    public double duration() {
        return found(AxisScenario.class)
                .map(axis -> axis.command().duration())
                .orElseGet(() -> scenario().protocol().duration());
    }

    /** The trap, if it is one that a {@link Scenario} cannot describe. */
    public Optional<TrapSystem> system() {
        return found(AxisScenario.class).map(AxisScenario::system);
    }

    public List<EnsembleRun> ensembles() {
        return results.all(EnsembleRun.class);
    }

    public Optional<EnsembleRun> ensemble(Route route) {
        return ensembles().stream().filter(run -> run.route().is(route)).findAny();
    }

    public Optional<EnsembleSize> ensembleSize() {
        return ensembles().stream()
                .map(EnsembleRun::plan)
                .max(Comparator.comparingLong(plan -> plan.grid().steps()))
                .map(plan -> new EnsembleSize(
                        plan.trajectories(),
                        plan.scheme(),
                        plan.grid().steps(),
                        plan.grid().largestStep(),
                        ensembles().stream()
                                .mapToDouble(EnsembleRun::resolution)
                                .max()
                                .orElseThrow()));
    }

    public Optional<WaveHistory> wave() {
        return found(WaveRun.class).map(WaveRun::history);
    }
}

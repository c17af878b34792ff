package org.nelsonsim.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;

/**
 * All that a run knows of one observable.
 *
 * @param references what each deterministic route gives for it, by the route's name
 */
record ObservableResult(
        Observable observable, Optional<ObservableEstimate> estimate, Map<String, ReferenceSolution.Curve> references) {
    static List<ObservableResult> of(FinishedRun result) {
        return result.found(EquationScenario.class).stream()
                .flatMap(scenario -> scenario.problem().observables().stream())
                .map(observable -> {
                    Map<String, ReferenceSolution.Curve> references = new LinkedHashMap<>();
                    result.results()
                            .all(ReferenceSolution.class)
                            .forEach(solution -> Optional.ofNullable(
                                            solution.curves().get(observable.name()))
                                    .ifPresent(curve -> references.put(solution.route(), curve)));
                    Optional<ObservableEstimate> estimate = result.found(EnsembleEstimates.class).stream()
                            .flatMap(ensemble -> ensemble.observables().stream())
                            .filter(found -> found.observable().name().equals(observable.name()))
                            .findAny();
                    return new ObservableResult(observable, estimate, references);
                })
                .toList();
    }

    String name() {
        return observable.name();
    }

    boolean isPassage() {
        return observable.kind() == Observable.Kind.PASSAGE;
    }

    /** The route with the smallest error at the end. */
    Optional<Map.Entry<String, ReferenceSolution.Curve>> best() {
        return references.entrySet().stream()
                .min(Comparator.comparingDouble(entry -> last(entry.getValue().error())));
    }

    Optional<double[]> reference() {
        return best().map(entry -> entry.getValue().mean());
    }

    /** At the end; NaN if the ensemble did not run. */
    double atEnd(Function<ObservableEstimate, double[]> series) {
        return estimate.map(series).map(ObservableResult::last).orElse(Double.NaN);
    }

    double referenceAtEnd() {
        return reference().map(ObservableResult::last).orElse(Double.NaN);
    }

    Optional<ObservableEstimate.MeanTime> meanTime() {
        return estimate.flatMap(ObservableEstimate::meanTime);
    }

    Optional<Double> referenceTime() {
        return best().flatMap(entry -> entry.getValue().meanTime()).map(ReferenceSolution.MeanTime::value);
    }

    private static double last(double[] series) {
        return series[series.length - 1];
    }
}

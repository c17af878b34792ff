package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * Asks whether a bead's variance reaches its target, and its mean too where the results have a {@link TargetState}. In the
 * hold they only relax towards it, so the end decides.
 */
public record VarianceArrival() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .limit(1)
                .flatMap(route -> checks(results, route).stream()
                        .map(check -> route.error()
                                .map(error -> check.undecided(error.message()))
                                .orElse(check)))
                .toList();
    }

    private static List<Check> checks(Results results, RouteResult route) {
        int end = results.timeline().end();
        Optional<TargetState> target = results.one(TargetState.class);
        double variance = target.map(TargetState::variance)
                .orElseGet(() ->
                        results.scenario().protocol().transition().target().variance());
        double miss = Math.abs(route.get(Series.VARIANCE).orElseThrow()[end] / variance - 1);
        List<Check> checks = new ArrayList<>();
        checks.add(check(results, "variance.end", miss, "The variance ends " + Digits.percent(miss)));
        target.ifPresent(state -> {
            double mean = route.get(Series.MEAN).map(means -> means[end]).orElse(0.0);
            double widths = Math.abs(mean - state.mean()) / Math.sqrt(variance);
            checks.add(check(results, "mean.end", widths, "The mean ends " + Digits.percent(widths) + " of a width"));
        });
        return checks;
    }

    private static Check check(Results results, String name, double miss, String found) {
        double tolerance = results.scenario().validation().varianceTolerance();
        return Check.exact(
                name,
                Group.ARRIVAL,
                miss <= tolerance ? Outcome.PASS : Outcome.FAIL,
                miss,
                tolerance,
                results.scenario().protocol().duration(),
                found + " from its target, where " + Digits.percent(tolerance) + " is allowed.");
    }
}

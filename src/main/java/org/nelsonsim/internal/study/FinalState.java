package org.nelsonsim.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;

/**
 * The position at the protocol's end, on the deterministic route that assumes least.
 *
 * @param survival the probability of still being bound, in a finite well
 */
public record FinalState(double mean, double variance, OptionalDouble survival) implements StudyResult {
    /** The deterministic route that assumes least, unless its grid is too coarse and another's is not. */
    public static Optional<RouteResult> route(Results results) {
        return results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .reduce((earlier, later) ->
                        later.error().isPresent() && earlier.error().isEmpty() ? earlier : later);
    }

    public static Optional<FinalState> of(Results results) {
        int end = results.timeline().end();
        return route(results)
                .map(route -> new FinalState(
                        route.get(Series.MEAN).map(means -> means[end]).orElse(0.0),
                        route.get(Series.VARIANCE).orElseThrow()[end],
                        route.get(Series.SURVIVAL).stream()
                                .mapToDouble(shares -> shares[end])
                                .findAny()));
    }

    @Override
    public List<Fact> facts(Units units) {
        return survival.stream()
                .mapToObj(share -> new Fact("survival", Digits.nearOne(share)))
                .toList();
    }
}

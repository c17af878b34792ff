package org.nelsonsim.internal.study;

import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Series;

/**
 * The position at the protocol's end, on the deterministic route that assumes least.
 *
 * @param survival the probability of still being bound, in a finite well
 */
public record FinalState(double mean, double variance, OptionalDouble survival) {
    public static Optional<FinalState> of(Results results) {
        int end = results.timeline().end();
        return results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .reduce((earlier, later) ->
                        later.error().isPresent() && earlier.error().isEmpty() ? earlier : later)
                .map(route -> new FinalState(
                        route.get(Series.MEAN).map(means -> means[end]).orElse(0.0),
                        route.get(Series.VARIANCE).orElseThrow()[end],
                        route.get(Series.SURVIVAL).stream()
                                .mapToDouble(shares -> shares[end])
                                .findAny()));
    }
}

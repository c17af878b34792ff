package org.nelsonsim.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether enough of a particle stays in a finite well, at the end and through the hold. */
public record SurvivalArrival(double least) implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        return results.giving(Series.SURVIVAL).stream()
                .filter(route -> !route.name().isEnsemble())
                .limit(1)
                .map(route -> check(route, results))
                .toList();
    }

    private Check check(RouteResult route, Results results) {
        Timeline timeline = results.timeline();
        double[] shares = route.get(Series.SURVIVAL).orElseThrow();
        int worst = IntStream.range(timeline.end(), timeline.size())
                .boxed()
                .min(Comparator.comparingDouble(record -> shares[record]))
                .orElseThrow();
        boolean stays = shares[worst] >= least;
        Check check = Check.exact(
                "survival",
                Group.ARRIVAL,
                stays ? Outcome.PASS : Outcome.FAIL,
                shares[worst],
                least,
                timeline.times()[worst],
                "The particle is still in the well with a probability of " + Digits.nearOne(shares[worst])
                        + (stays ? "." : ", under the " + Digits.nearOne(least) + " required."));
        double margin = results.all(PositionHistory.class).stream()
                .mapToDouble(history -> history.survivalError(worst))
                .reduce(0, Math::max);
        if (route.error().isEmpty() && Math.abs(shares[worst] - least) < margin) {
            return check.undecided("The survival is " + Digits.nearOne(shares[worst]) + " ± " + Digits.brief(margin, 2)
                    + ": too close to validation.min_survival to tell. Move that limit.");
        }
        // A coarse grid can still show a loss that is far beyond its error.
        return route.error()
                .filter(error -> !(shares[worst] + 10 * error.error() < least))
                .map(error -> check.undecided(error.message()))
                .orElse(check);
    }
}

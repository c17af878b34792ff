package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Compares the variance of each deterministic route with that of each other one. */
public record RouteAgreement() implements Criterion {
    @Override
    public List<Check> judge(Results results) {
        List<RouteResult> routes = results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .toList();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < routes.size(); i++) {
            for (int j = i + 1; j < routes.size(); j++) {
                checks.add(compare(routes.get(i), routes.get(j), results.timeline()));
            }
        }
        return checks;
    }

    private static Check compare(RouteResult first, RouteResult second, Timeline timeline) {
        double[] one = first.get(Series.VARIANCE).orElseThrow();
        double[] other = second.get(Series.VARIANCE).orElseThrow();
        double largest = 0;
        int worst = 0;
        for (int i = 0; i < one.length && !Double.isNaN(largest); i++) {
            double difference = Math.abs(other[i] / one[i] - 1);
            if (!(difference <= largest)) {
                largest = difference;
                worst = i;
            }
        }
        double time = timeline.times()[worst];
        boolean agree = largest <= RouteResult.TOLERANCE;
        String message =
                "The " + first.name().title() + " and the " + second.name().title()
                        + (agree
                                ? " agree within " + Digits.brief(largest, 2) + ", relative."
                                : " differ by " + Digits.percent(largest) + " at t = " + Digits.brief(time, 4)
                                        + ", where " + Digits.percent(RouteResult.TOLERANCE) + " is allowed.");
        Check check = Check.exact(
                first.name().key() + "-" + second.name().key(),
                Group.AGREEMENT,
                agree ? Outcome.PASS : Outcome.FAIL,
                largest,
                RouteResult.TOLERANCE,
                time,
                message);
        return second.error()
                .or(first::error)
                .filter(known -> !(check.statistic() > RouteResult.TOLERANCE + StrictMath.expm1(known.error())))
                .map(known -> check.undecided(known.message()))
                .orElse(check);
    }
}

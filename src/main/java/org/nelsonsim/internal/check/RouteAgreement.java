package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Compares the variance and the mean of each deterministic route with that of each other one. */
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
                compareMeans(routes.get(i), routes.get(j), results.timeline()).ifPresent(checks::add);
            }
        }
        return checks;
    }

    private static Check compare(RouteResult first, RouteResult second, Timeline timeline) {
        double[] one = first.get(Series.VARIANCE).orElseThrow();
        double[] other = second.get(Series.VARIANCE).orElseThrow();
        return check(first, second, timeline, false, i -> Math.abs(other[i] / one[i] - 1));
    }

    /** In widths. The equations of a trap at rest give no mean. */
    private static Optional<Check> compareMeans(RouteResult first, RouteResult second, Timeline timeline) {
        if (first.get(Series.MEAN).isEmpty() || second.get(Series.MEAN).isEmpty()) {
            return Optional.empty();
        }
        double[] variance = first.get(Series.VARIANCE).orElseThrow();
        double[] one = first.get(Series.MEAN).orElseThrow();
        double[] other = second.get(Series.MEAN).orElseThrow();
        return Optional.of(
                check(first, second, timeline, true, i -> Math.abs(other[i] - one[i]) / Math.sqrt(variance[i])));
    }

    private static Check check(
            RouteResult first, RouteResult second, Timeline timeline, boolean ofMeans, IntToDoubleFunction gap) {
        double largest = 0;
        int worst = 0;
        for (int i = 0; i < timeline.size() && !Double.isNaN(largest); i++) {
            double difference = gap.applyAsDouble(i);
            if (!(difference <= largest)) {
                largest = difference;
                worst = i;
            }
        }
        double time = timeline.times()[worst];
        boolean agree = largest <= RouteResult.TOLERANCE;
        String message = (ofMeans ? "The means of the " : "The ") + first.name().title() + " and the "
                + second.name().title()
                + (agree
                        ? " agree within " + Digits.brief(largest, 2) + (ofMeans ? " of a width." : ", relative.")
                        : " differ by " + Digits.percent(largest) + (ofMeans ? " of a width" : "") + " at t = "
                                + Digits.brief(time, 4) + ", where " + Digits.percent(RouteResult.TOLERANCE)
                                + " is allowed.");
        Check check = Check.exact(
                first.name().key() + "-" + second.name().key() + (ofMeans ? ".mean" : ""),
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

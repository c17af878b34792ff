package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Holds each deterministic route against each other one. */
final class DeterministicChecks {
    static final double TOLERANCE = 1e-5;

    private DeterministicChecks() {}

    static List<Check> of(Evidence evidence) {
        List<Route> routes = evidence.plan().routes().stream()
                .filter(route -> !route.isEnsemble())
                .toList();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < routes.size(); i++) {
            for (int j = i + 1; j < routes.size(); j++) {
                checks.add(compare(evidence, routes.get(i), routes.get(j)));
            }
        }
        return checks;
    }

    private static Check compare(Evidence evidence, Route first, Route second) {
        double[] one = evidence.variance(first).orElseThrow();
        double[] other = evidence.variance(second).orElseThrow();
        double largest = 0;
        int worst = 0;
        for (int i = 0; i < one.length && !Double.isNaN(largest); i++) {
            double difference = Math.abs(other[i] / one[i] - 1);
            if (!(difference <= largest)) {
                largest = difference;
                worst = i;
            }
        }
        double time = evidence.plan().timeline().times()[worst];
        boolean agree = largest <= TOLERANCE;
        String message = "The " + first.title() + " and the " + second.title()
                + (agree
                        ? " agree within " + Digits.brief(largest, 2) + ", relative."
                        : " differ by " + Digits.percent(largest) + " at t = " + Digits.brief(time, 4) + ", where "
                                + Digits.percent(TOLERANCE) + " is allowed.");
        Check check = Check.exact(
                first + "-" + second,
                Group.AGREEMENT,
                agree ? Outcome.PASS : Outcome.FAIL,
                largest,
                TOLERANCE,
                time,
                message);
        return evidence.waveShortfall()
                .filter(shortfall ->
                        second == Route.WAVE && !(check.statistic() > TOLERANCE + StrictMath.expm1(shortfall.error())))
                .map(shortfall -> check.undecided(shortfall.message()))
                .orElse(check);
    }
}

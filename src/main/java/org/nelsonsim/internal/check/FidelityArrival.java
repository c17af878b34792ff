package org.nelsonsim.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.SolvedRoute;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * Asks whether a quantum particle reaches the final stationary state, and stays in it.
 *
 * @param exact a route with no grid, if the system has one, whether or not it is reported
 * @param throughHold false where heating goes on, so that only the end counts
 */
public record FidelityArrival(Optional<SolvedRoute> exact, boolean throughHold) implements Criterion {
    public FidelityArrival(Optional<SolvedRoute> exact) {
        this(exact, true);
    }

    @Override
    public List<Check> judge(Results results) {
        Timeline timeline = results.timeline();
        List<Check> checks = new ArrayList<>();
        results.lastGiving(Series.FIDELITY).ifPresent(route -> {
            double[] fidelities = route.get(Series.FIDELITY).orElseThrow();
            checks.add(check(results, route, "fidelity.end", timeline.end(), "at the end"));
            IntStream.range(timeline.end() + 1, throughHold ? timeline.size() : 0)
                    .boxed()
                    .min(Comparator.comparingDouble(record -> fidelities[record]))
                    .ifPresent(worst ->
                            checks.add(check(results, route, "fidelity.hold", worst, "at its lowest in the hold")));
        });
        return checks;
    }

    private Check check(Results results, RouteResult route, String name, int record, String when) {
        double fidelity = route.get(Series.FIDELITY).orElseThrow()[record];
        double least = results.scenario().validation().minFidelity();
        boolean arrives = fidelity >= least;
        String message = "The fidelity with the final stationary state is " + Digits.nearOne(fidelity) + " " + when
                + (arrives ? "." : ", under the " + Digits.nearOne(least) + " required.");
        Check check = Check.exact(
                name,
                Group.ARRIVAL,
                arrives ? Outcome.PASS : Outcome.FAIL,
                fidelity,
                least,
                results.timeline().times()[record],
                message);
        return doubt(results, route, fidelity, record).map(check::undecided).orElse(check);
    }

    /** Why a grid's fidelity cannot decide, if it cannot. */
    private Optional<String> doubt(Results results, RouteResult route, double fidelity, int record) {
        double least = results.scenario().validation().minFidelity();
        Optional<Double> second = results.one(WaveRun.class)
                .filter(wave -> route.name().equals(RouteName.of(Route.WAVE)))
                .flatMap(WaveRun::second)
                .map(other -> other.trial().fidelities()[record]);
        double error =
                route.get(Series.FIDELITY_ERROR).map(bounds -> bounds[record]).orElse(0.0);
        if (route.error().isEmpty() && error > 0 && Math.abs(fidelity - least) <= error) {
            return Optional.of("The fidelity is " + Digits.nearOne(fidelity) + " ± " + Digits.brief(error, 2)
                    + ": too close to validation.min_fidelity to tell. Move that limit.");
        }
        if (route.error().isEmpty()) {
            return second.filter(other -> (other >= least) != (fidelity >= least))
                    .map(other ->
                            "The fidelity is " + Digits.nearOne(fidelity) + " on one grid and " + Digits.nearOne(other)
                                    + " on another: too close to validation.min_fidelity to tell. Move that limit.");
        }
        // A coarse wave cannot pass a protocol. It can fail one only if the miss is there without the wave's error too.
        Optional<Double> best = exact.flatMap(equation -> equation.result().get(Series.FIDELITY))
                .map(fidelities -> fidelities[record])
                .or(() -> second.map(other -> other + 10 * Math.abs(other - fidelity)))
                .or(() -> route.get(Series.FIDELITY_ERROR).map(bounds -> fidelity + 10 * error));
        boolean misses = fidelity < least && best.filter(most -> most < least).isPresent();
        return route.error().filter(known -> !misses).map(DiscretisationError::message);
    }
}

package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** Asks whether the particle reaches the final ground state, and stays in it. */
final class ArrivalChecks {
    private ArrivalChecks() {}

    /** The fidelity at each record from the end on: the wave's, or else the Ermakov equation's. */
    static Optional<double[]> fidelities(Evidence evidence) {
        Set<Route> routes = evidence.plan().routes();
        if (routes.contains(Route.WAVE)) {
            return evidence.wave().map(wave -> wave.history().fidelities());
        }
        return routes.contains(Route.ERMAKOV) ? Optional.of(ofErmakov(evidence.plan())) : Optional.empty();
    }

    private static double[] ofErmakov(Plan plan) {
        Transition transition = plan.scenario().protocol().transition();
        return plan.timeline()
                .sample(time -> plan.scenario()
                        .departure()
                        .fidelity(plan.quantum()
                                .after(time)
                                .fidelity(
                                        transition.particle(),
                                        transition.target().groundState())));
    }

    static List<Check> of(Evidence evidence) {
        Timeline timeline = evidence.plan().timeline();
        List<Check> checks = new ArrayList<>();
        if (!evidence.plan().scenario().protocol().particle().quantum()) {
            // In the hold a classical variance only relaxes towards its target, so the end decides.
            evidence.variance(Route.VARIANCE)
                    .ifPresent(variances -> checks.add(classical(evidence.plan(), variances[timeline.end()])));
        }
        fidelities(evidence).ifPresent(fidelities -> {
            checks.add(check(evidence, "fidelity.end", fidelities[timeline.end()], timeline.end(), "at the end"));
            IntStream.range(timeline.end() + 1, timeline.size())
                    .boxed()
                    .min(Comparator.comparingDouble(record -> fidelities[record]))
                    .ifPresent(worst -> checks.add(
                            check(evidence, "fidelity.hold", fidelities[worst], worst, "at its lowest in the hold")));
        });
        return checks;
    }

    private static Check check(Evidence evidence, String name, double fidelity, int record, String when) {
        Plan plan = evidence.plan();
        double least = plan.scenario().validation().minFidelity();
        boolean arrives = fidelity >= least;
        String message = "The fidelity with the final stationary state is " + Digits.nearOne(fidelity) + " " + when
                + (arrives ? "." : ", under the " + Digits.nearOne(least) + " required.");
        Check check = Check.exact(
                name,
                Group.ARRIVAL,
                arrives ? Outcome.PASS : Outcome.FAIL,
                fidelity,
                least,
                plan.timeline().times()[record],
                message);
        return doubt(evidence, fidelity, record).map(check::undecided).orElse(check);
    }

    /** Why the wave's fidelity cannot decide, if it cannot. */
    private static Optional<String> doubt(Evidence evidence, double fidelity, int record) {
        Plan plan = evidence.plan();
        if (!plan.routes().contains(Route.WAVE)) {
            return Optional.empty();
        }
        double least = plan.scenario().validation().minFidelity();
        Optional<Double> second = evidence.wave()
                .flatMap(WaveRun::second)
                .map(other -> other.trial().fidelities()[record]);
        if (evidence.waveShortfall().isEmpty()) {
            return second.filter(other -> other >= least != fidelity >= least)
                    .map(other ->
                            "The fidelity is " + Digits.nearOne(fidelity) + " on one grid and " + Digits.nearOne(other)
                                    + " on another: too close to validation.min_fidelity to tell. Move that limit.");
        }
        // A coarse wave cannot pass a protocol. It can fail one only if the miss is there without the wave's error too.
        boolean misses = fidelity < least
                && (plan.scenario().departure().isHarmonic()
                        ? ofErmakov(plan)[record] < least
                        : second.filter(other -> other + 10 * Math.abs(other - fidelity) < least)
                                .isPresent());
        return evidence.waveShortfall().filter(shortfall -> !misses).map(WavePlan.Shortfall::message);
    }

    private static Check classical(Plan plan, double variance) {
        Protocol protocol = plan.scenario().protocol();
        double miss = Math.abs(variance / protocol.transition().target().variance() - 1);
        double tolerance = plan.scenario().validation().varianceTolerance();
        return Check.exact(
                "variance.end",
                Group.ARRIVAL,
                miss <= tolerance ? Outcome.PASS : Outcome.FAIL,
                miss,
                tolerance,
                protocol.duration(),
                "The variance ends " + Digits.percent(miss) + " from its target, where " + Digits.percent(tolerance)
                        + " is allowed.");
    }
}

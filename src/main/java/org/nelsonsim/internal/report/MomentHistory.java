package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.internal.study.StationaryStates;
import org.nelsonsim.internal.system.AxisScenario;

/**
 * The position's mean and variance as they were computed, beside those that the protocol aims at.
 *
 * @param route the deterministic one that assumes least, or with none an ensemble
 * @param end the index of the protocol's end among the times
 * @param target empty for a free end
 */
public record MomentHistory(
        RouteName route, double[] times, double[] mean, double[] variance, int end, Optional<TargetState> target) {
    /** Empty if no route gave a variance. */
    static Optional<MomentHistory> of(FinishedRun result) {
        double[] times = result.times();
        return FinalState.route(result.results())
                .or(() -> result.results().lastGiving(Series.VARIANCE))
                .map((RouteResult route) -> new MomentHistory(
                        route.name(),
                        times,
                        route.get(Series.MEAN).orElse(new double[times.length]),
                        route.get(Series.VARIANCE).orElseThrow(),
                        result.end(),
                        target(result)));
    }

    private static Optional<TargetState> target(FinishedRun result) {
        return result.found(TargetState.class)
                .or(() -> result.found(HarmonicEnds.class).map(ends -> new TargetState(0, ends.target())))
                .or(() -> result.found(StationaryStates.class)
                        .map(StationaryStates::target)
                        .map(state -> new TargetState(state.centre(), state.width() * state.width())))
                .filter(any -> result.found(AxisScenario.class)
                        .filter(AxisScenario::freeEnd)
                        .isEmpty());
    }

    /** The summary's lines. The mean has one only where it, or its target, leaves 0. */
    Map<String, String> facts(Units units) {
        Map<String, String> facts = new LinkedHashMap<>();
        Units areas = units.alike(variance[0], variance[end]);
        facts.put(
                "variance",
                "from " + areas.first(variance[0], "m²") + " to " + areas.of(variance[end], "m²") + " by the "
                        + route.title() + aim(target.map(TargetState::variance), "m²", areas));
        Optional<Double> aimed = target.map(state -> shown(state.mean()));
        if (aimed.orElse(0.0) != 0 || (!route.isEnsemble() && (shown(mean[0]) != 0 || shown(mean[end]) != 0))) {
            Units lengths =
                    units.alike(shown(mean[0]), Math.max(Math.abs(shown(mean[end])), Math.abs(aimed.orElse(0.0))));
            facts.put(
                    "mean",
                    "from " + lengths.first(shown(mean[0]), "m") + " to " + lengths.of(shown(mean[end]), "m")
                            + aim(aimed, "m", lengths));
        }
        return facts;
    }

    private static String aim(Optional<Double> value, String unit, Units units) {
        return value.map(aimed -> ", where the target is " + units.of(aimed, unit))
                .orElse("");
    }

    /** Round-off must not show as a displacement. */
    private double shown(double position) {
        return Math.abs(position) < 1e-7 * Math.sqrt(variance[end]) ? 0 : position;
    }

    /** Whether the mean leaves its start by a visible part of the width. An ensemble's always does. */
    boolean moves() {
        return !route.isEnsemble()
                && Arrays.stream(mean).anyMatch(later -> Math.abs(later - mean[0]) > 1e-4 * Math.sqrt(variance[0]));
    }
}

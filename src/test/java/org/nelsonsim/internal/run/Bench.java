package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Verdict;

/** A planned run in which a test can exchange an ensemble for a faulty one. It is judged like any other. */
final class Bench {
    final Plan plan;
    final Optional<WaveRun> wave;

    Bench(Scenario scenario, Function<DriftField, Drift> reading) {
        plan = Plan.of(scenario, scenario.validation().routes());
        wave = plan.wave().map(planned -> WaveRun.of(plan, Kernel.fastest(), reading, Checkpointing.NONE));
    }

    Bench(Scenario scenario) {
        this(scenario, DriftField::drift);
    }

    Ensemble<PositionStatistics> sound(Route route) {
        return plan.ensemble(Cohort.of(route), wave, Kernel.fastest());
    }

    /** The same ensemble with each step, and the start, changed. The start has the index −1. */
    Ensemble<PositionStatistics> changed(Route route, BiFunction<Integer, LinearStep, Step> change) {
        Ensemble<PositionStatistics> sound = sound(route);
        List<Step> steps = new ArrayList<>();
        sound.steps().forEach(step -> steps.add(change.apply(steps.size(), (LinearStep) step)));
        return new Ensemble<>(
                change.apply(-1, (LinearStep) sound.start()),
                steps,
                sound.trajectories(),
                sound.streams(),
                sound.recording());
    }

    Ensemble<PositionStatistics> on(Route route, Streams streams) {
        Ensemble<PositionStatistics> sound = sound(route);
        return new Ensemble<>(sound.start(), sound.steps(), sound.trajectories(), streams, sound.recording());
    }

    Verdict judge(Map<Route, Ensemble<PositionStatistics>> exchanged) {
        Map<Route, EnsembleRun> runs = new EnumMap<>(Route.class);
        for (Route route : plan.ensembles().orElseThrow().routes()) {
            runs.put(
                    route,
                    EnsembleRun.of(
                            route,
                            exchanged
                                    .getOrDefault(route, sound(route))
                                    .simulate(ExecutionOptions.of(Execution.automatic())),
                            plan,
                            wave,
                            cohort -> plan.ensemble(cohort, wave, Kernel.fastest())
                                    .simulate(ExecutionOptions.of(Execution.automatic()))));
        }
        return new Evidence(plan, wave, runs).judge();
    }
}

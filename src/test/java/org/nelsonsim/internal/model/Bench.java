package org.nelsonsim.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EquationRoute;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.TableReplay;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Verdict;

/** A planned run in which a test can exchange an ensemble for a faulty one. It is judged like any other. */
public final class Bench {
    private final Model model;
    private final PlannedRun planned;

    private Bench(Model model) {
        this.model = model;
        planned = new PlannedRun(model);
    }

    /** For a Gaussian, with another drift taken from the grid. */
    public Bench(Scenario scenario, Function<DriftField, Drift> drift) {
        this(new GaussianModel(new Request(scenario, scenario.validation().routes()), drift));
    }

    public Bench(Scenario scenario) {
        this(Models.of(scenario, scenario.validation().routes()));
    }

    public Model model() {
        return model;
    }

    public EnsemblePlan ensembles() {
        return ((TrapModel) model).ensembles().orElseThrow();
    }

    /** The table of a scenario's protocol, replayed from other rows. */
    public static TableReplay replay(Scenario scenario, List<Sampling.Row> rows) {
        Protocol protocol = scenario.protocol();
        Timeline timeline = Timeline.of(protocol.knots(), scenario.record());
        return protocol.particle().quantum()
                ? new TableReplay(
                        protocol,
                        QuantumDynamics.of(scenario),
                        EquationRoute.ermakov(protocol, timeline, 1, fidelity -> fidelity)
                                .evolution(),
                        rows)
                : new TableReplay(
                        protocol,
                        new OverdampedDynamics(protocol.transition(), new ArrivalMeasure.VarianceError(1e-3)),
                        EquationRoute.variance(protocol, timeline).evolution(),
                        rows);
    }

    @SuppressWarnings("unchecked")
    public Ensemble<PositionStatistics> sound(Route route) {
        return (Ensemble<PositionStatistics>)
                planned.ensembles(Kernel.fastest()).apply(route.toString());
    }

    /** The same ensemble with each step, and the start, changed. The start has the index −1. */
    public Ensemble<PositionStatistics> changed(Route route, BiFunction<Integer, LinearStep, Step> change) {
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

    public Ensemble<PositionStatistics> on(Route route, Streams streams) {
        return on(sound(route), streams);
    }

    public static <S extends Statistic<S>> Ensemble<S> on(Ensemble<S> sound, Streams streams) {
        return new Ensemble<>(sound.start(), sound.steps(), sound.trajectories(), streams, sound.recording());
    }

    public Verdict judge(Map<Route, Ensemble<PositionStatistics>> exchanged) {
        return judge((part, sound) -> exchanged.entrySet().stream()
                .filter(entry -> entry.getKey().toString().equals(part))
                .<Ensemble<?>>map(Map.Entry::getValue)
                .findAny()
                .orElse(sound));
    }

    /** With each ensemble exchanged by the name of its part. */
    public Verdict judge(BiFunction<String, Ensemble<?>, Ensemble<?>> exchange) {
        return planned.run(new RunContext() {
                    @Override
                    public Kernel kernel() {
                        return Kernel.fastest();
                    }

                    @Override
                    public Checkpointing checkpointing() {
                        return Checkpointing.NONE;
                    }

                    @Override
                    @SuppressWarnings("unchecked")
                    public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
                        return (S) exchange.apply(part, ensemble).simulate(ExecutionOptions.of(Execution.automatic()));
                    }
                })
                .verdict();
    }
}

package org.nelsonsim.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.JoinedStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/**
 * Nelson's ensemble under any wave. It starts from the grid's |ψ|². Two smaller ensembles on shared Brownian paths, at
 * the step and at half of it, measure its bias.
 *
 * @param nanoseconds about the processor's time for one path and step
 */
public record NelsonRoute(EnsemblePlan plan, WaveRoute wave, double nanoseconds) implements RoutePlan {
    private static final String WHOLE_STEPS = "whole_steps";
    private static final String HALF_STEPS = "half_steps";

    @Override
    public RouteName name() {
        return RouteName.of(Route.NELSON);
    }

    @Override
    public void run(RunContext context, Results into) {
        WaveRun evolved = into.one(WaveRun.class).orElseThrow();
        Function<String, PositionStatistics> simulation =
                part -> context.simulate(part, ensemble(part, evolved, context.kernel()));
        PositionStatistics statistics = simulation.apply(GaussianNelsonRoute.PART);
        EnsembleTarget target = EnsembleTarget.of(
                evolved.history(),
                simulation.apply(WHOLE_STEPS),
                simulation.apply(HALF_STEPS),
                plan.timeline(),
                plan.shape().biasMultiple(),
                plan.trajectories());
        new EnsembleRun(name(), statistics, plan, Optional.empty(), target, Optional.empty()).addTo(into);
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return List.of(GaussianNelsonRoute.PART, WHOLE_STEPS, HALF_STEPS).contains(part)
                ? Optional.of(ensemble(part, wave.evolved(kernel), kernel))
                : Optional.empty();
    }

    private Ensemble<PositionStatistics> ensemble(String part, WaveRun evolved, Kernel kernel) {
        long pilot = EnsemblePlan.pilot(plan.trajectories());
        Iterable<Step> steps = switch (part) {
            case WHOLE_STEPS ->
                () -> StreamSupport.stream(evolved.guidance().spliterator(), false)
                        .<Step>map(JoinedStep::new)
                        .iterator();
            case HALF_STEPS -> wave.steps(plan.grid().halved(), kernel);
            default -> evolved.guidance();
        };
        boolean main = part.equals(GaussianNelsonRoute.PART);
        return new Ensemble<>(
                start(evolved),
                steps,
                main ? plan.trajectories() : pilot,
                Streams.of(
                        plan.seed(),
                        main ? RandomStream.NELSON : RandomStream.STEP_ERROR,
                        2 * plan.grid().steps() + 1),
                recording(main ? plan.keptPaths() : 0, part.equals(HALF_STEPS) ? 2 : 1));
    }

    /** Inverts the cumulative distribution. Hipparchus's error function is plain Java, so it has the same bits on every JDK. */
    private static Step start(WaveRun evolved) {
        Density density = evolved.history().snapshots().get(0);
        return (state, noise) -> {
            double[] positions = state.component(0);
            noise.fill(positions, 1);
            Arrays.setAll(positions, i -> density.quantile(Erf.erfc(-positions[i] / Math.sqrt(2)) / 2));
        };
    }

    private PositionRecording recording(long keptPaths, int stepsEach) {
        PositionRecording plain = plan.recording(Route.NELSON, keptPaths);
        return new PositionRecording(
                Arrays.stream(plain.steps()).map(count -> count * stepsEach).toArray(),
                Arrays.stream(plan.timeline().snapshots())
                        .mapToObj(record -> new PositionRecording.Window(
                                record,
                                wave.plan().reach(record).low(),
                                wave.plan().reach(record).high()))
                        .toList(),
                plain.paths());
    }

    @Override
    public double pathSteps() {
        return plan.pathSteps()
                + (double) EnsemblePlan.pilot(plan.trajectories())
                        * (3 * (double) plan.grid().steps() + 2);
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return 1e-9 * nanoseconds * pathSteps() / cores;
    }
}

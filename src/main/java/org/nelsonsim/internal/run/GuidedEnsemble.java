package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.JoinedStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.wave.Density;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/** The Nelson ensemble of a wave that is no Gaussian. It starts from the grid's |ψ|², and finds its bias by halving the step. */
record GuidedEnsemble(Plan plan, WaveRun wave) {
    private static final long LEAST_PILOT = 8192;

    private EnsemblePlan ensembles() {
        return plan.ensembles().orElseThrow();
    }

    /** The paths of each of the two cohorts that find the bias. */
    static long pilot(long trajectories) {
        return Math.min(trajectories, Math.max(LEAST_PILOT, trajectories / 6));
    }

    Ensemble<PositionStatistics> ensemble(Cohort cohort, Kernel kernel) {
        long trajectories = ensembles().trajectories();
        return switch (cohort) {
            case LANGEVIN, NELSON ->
                ensemble(
                        wave.guidance(),
                        trajectories,
                        1,
                        RandomStream.NELSON,
                        plan.scenario().record().paths());
            case WHOLE_STEPS ->
                ensemble(
                        () -> StreamSupport.stream(wave.guidance().spliterator(), false)
                                .<Step>map(JoinedStep::new)
                                .iterator(),
                        pilot(trajectories),
                        1,
                        RandomStream.STEP_ERROR,
                        0);
            case HALF_STEPS ->
                ensemble(
                        () -> new GuidedSteps(
                                new Guide(plan.scenario(), plan.wave().orElseThrow(), kernel, DriftField::drift),
                                ensembles().grid().halved(),
                                ensembles().process(Route.NELSON).scheme()),
                        pilot(trajectories),
                        2,
                        RandomStream.STEP_ERROR,
                        0);
        };
    }

    private Ensemble<PositionStatistics> ensemble(
            Iterable<Step> steps, long trajectories, int stepsEach, RandomStream stream, long keptPaths) {
        PositionRecording plain = ensembles().recording(Route.NELSON, keptPaths);
        WavePlan waves = plan.wave().orElseThrow();
        Density density = wave.history().snapshots().get(0);
        Interval span = waves.size().span();
        // Hipparchus's error function is plain Java, so it has the same bits on every JDK.
        Step start = (state, noise) -> {
            double[] positions = state.component(0);
            noise.fill(positions, 1);
            Arrays.setAll(positions, i -> {
                double share = Erf.erfc(-positions[i] / Math.sqrt(2)) / 2;
                return Bisection.first(x -> density.below(x) >= share, span.low(), span.high(), 30);
            });
        };
        PositionRecording recording = new PositionRecording(
                Arrays.stream(plain.steps()).map(count -> count * stepsEach).toArray(),
                Arrays.stream(plan.timeline().snapshots())
                        .mapToObj(record -> new PositionRecording.Window(
                                record,
                                waves.reach(record).low(),
                                waves.reach(record).high()))
                        .toList(),
                plain.paths());
        return new Ensemble<>(
                start,
                steps,
                trajectories,
                Streams.of(
                        plan.scenario().ensemble().seed(),
                        stream,
                        2 * ensembles().grid().steps() + 1),
                recording);
    }

    EnsembleTarget target(Function<Cohort, PositionStatistics> simulation) {

        return EnsembleTarget.of(
                wave.history(),
                simulation.apply(Cohort.WHOLE_STEPS),
                simulation.apply(Cohort.HALF_STEPS),
                plan.timeline(),
                ensembles().shape().biasMultiple(),
                ensembles().trajectories());
    }
}

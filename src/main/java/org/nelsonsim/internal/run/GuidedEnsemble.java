package org.nelsonsim.internal.run;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.hipparchus.special.Erf;
import org.nelsonsim.internal.ensemble.Ensemble;
import org.nelsonsim.internal.ensemble.JoinedStep;
import org.nelsonsim.internal.ensemble.Recording;
import org.nelsonsim.internal.ensemble.Step;
import org.nelsonsim.internal.ensemble.Tally;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Bisection;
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

    Ensemble ensemble(Cohort cohort, Kernel kernel) {
        long trajectories = ensembles().trajectories();
        return switch (cohort) {
            case LANGEVIN, NELSON ->
                ensemble(
                        wave.guidance(),
                        trajectories,
                        1,
                        1,
                        plan.scenario().record().paths());
            case WHOLE_STEPS ->
                ensemble(
                        () -> StreamSupport.stream(wave.guidance().spliterator(), false)
                                .<Step>map(JoinedStep::new)
                                .iterator(),
                        pilot(trajectories),
                        1,
                        3,
                        0);
            case HALF_STEPS ->
                ensemble(
                        () -> new GuidedSteps(
                                new Guide(plan.scenario(), plan.wave().orElseThrow(), kernel, DriftField::drift),
                                ensembles().grid().halved(),
                                ensembles().process(Route.NELSON).scheme()),
                        pilot(trajectories),
                        2,
                        3,
                        0);
        };
    }

    private Ensemble ensemble(Iterable<Step> steps, long trajectories, int stepsEach, int route, long keptPaths) {
        Ensemble plain = ensembles().ensemble(Route.NELSON, steps, keptPaths);
        WavePlan waves = plan.wave().orElseThrow();
        Density density = wave.history().snapshots().get(0);
        Interval span = waves.size().span();
        // Hipparchus's error function is plain Java, so it has the same bits on every JDK.
        Step start = (positions, noise) -> {
            double[] normals = noise.next();
            Arrays.setAll(positions, i -> {
                double share = Erf.erfc(-normals[i] / Math.sqrt(2)) / 2;
                return Bisection.first(x -> density.below(x) >= share, span.low(), span.high(), 30);
            });
        };
        Recording recording = new Recording(
                Arrays.stream(plain.recording().steps())
                        .map(count -> count * stepsEach)
                        .toArray(),
                Arrays.stream(plan.timeline().snapshots())
                        .mapToObj(record -> new Recording.Window(
                                record,
                                waves.reach(record).low(),
                                waves.reach(record).high()))
                        .toList(),
                plain.recording().paths());
        return new Ensemble(
                start,
                steps,
                trajectories,
                Streams.of(
                        plan.scenario().ensemble().seed(),
                        route,
                        2 * ensembles().grid().steps() + 1),
                recording);
    }

    EnsembleTarget target(Function<Cohort, Tally> simulation) {

        return EnsembleTarget.of(
                wave.history(),
                simulation.apply(Cohort.WHOLE_STEPS),
                simulation.apply(Cohort.HALF_STEPS),
                plan.timeline(),
                ensembles().shape().biasMultiple(),
                ensembles().trajectories());
    }
}

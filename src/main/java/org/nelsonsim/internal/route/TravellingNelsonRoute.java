package org.nelsonsim.internal.route;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.comoving.FrameDrift;
import org.nelsonsim.internal.comoving.GridProblem;
import org.nelsonsim.internal.comoving.RecordedDrift;
import org.nelsonsim.internal.comoving.TravellingSolution;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Kernel;

/** Nelson's ensemble under a wave or a density matrix on a travelling grid. */
public final class TravellingNelsonRoute implements RoutePlan {
    /** About the processor's time for one path and step, under a drift that is a line. */
    private static final double LINE_SECONDS = 5e-9;
    /** The same under a table. */
    private static final double TABLE_SECONDS = 25e-9;

    private final TravellingPaths paths;
    private final MeasuredEnsemble ensemble;
    private final double pathStepSeconds;
    /** Of the state's passes, which take one thread. */
    private final double guideSeconds;

    /** {@code ensembles} share the run's false alarms. */
    public TravellingNelsonRoute(AxisScenario scenario, TravellingWaveRoute wave, int ensembles) {
        EnsembleSettings settings = scenario.settings().ensemble();
        if (settings.startVariance().isPresent()) {
            throw new InputException(
                    "ensemble.start_variance",
                    "in this system Nelson's paths start from the state's own density. Remove start_variance.");
        }
        TravellingSolution solution = wave.solution();
        boolean euler = !scenario.automaticScheme() && settings.scheme() == Scheme.EULER_MARUYAMA;
        GridProblem problem = solution.problem();
        double narrowest = Arrays.stream(
                        solution.first().series(seen -> seen.sums().variance()))
                .min()
                .orElseThrow();
        double rate = Math.max(problem.angularFrequency(), problem.particle().diffusion() / narrowest);
        TimeGrid first = TimeGrid.landingOn(
                solution.first().steps().edges(), (FrameDrift.hasNodes(problem) ? 0.02 : 0.1) / rate);
        paths = new TravellingPaths(
                solution, wave.history(), euler ? Integrator.eulerMaruyama() : Integrator.heun(), 4 * first.steps());
        ensemble = new MeasuredEnsemble(
                name(), RandomStream.NELSON, scenario, solution.timeline(), ensembles, Optional.of(first));
        pathStepSeconds = problem.system().isHarmonic() && !FrameDrift.hasNodes(problem) ? LINE_SECONDS : TABLE_SECONDS;
        // A recorded drift takes one pass. Otherwise the pilots take the first steps whole, halved and quartered.
        guideSeconds = problem.seconds(
                solution.first().space().grid().points(),
                RecordedDrift.applies(solution) ? solution.first().steps().steps() : 7 * first.steps());
    }

    @Override
    public RouteName name() {
        return RouteName.of(Route.NELSON);
    }

    @Override
    public void run(RunContext context, Results into) {
        ensemble.run(context, paths).run().addTo(into);
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return ensemble.ensemble(part, kernel, () -> paths);
    }

    @Override
    public double pathSteps() {
        return ensemble.pathSteps();
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return guideSeconds + pathStepSeconds * pathSteps() / cores;
    }

    /** The same for equal plans, in every JVM. */
    public int fingerprint() {
        return ensemble.fingerprint();
    }
}

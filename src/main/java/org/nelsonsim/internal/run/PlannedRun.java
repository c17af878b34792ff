package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** A scenario that is planned and ready to run. */
public final class PlannedRun {
    private final Plan plan;

    private final Optional<Tracks> tracks;

    private PlannedRun(Plan plan, Optional<Tracks> tracks) {
        this.plan = plan;
        this.tracks = tracks;
    }

    /**
     * Plans all the scenario's routes.
     *
     * @throws InputException if the run would break a limit
     */
    public static PlannedRun of(Scenario scenario) {
        return new PlannedRun(Plan.of(scenario, scenario.validation().routes()), Optional.empty());
    }

    /** Plans the deterministic routes only. */
    public static PlannedRun deterministic(Scenario scenario) {
        return new PlannedRun(Plan.of(scenario, deterministicRoutes(scenario)), Optional.empty());
    }

    /** Plans the deterministic routes at the times of some tracks, which take the ensembles' place. */
    public static PlannedRun checking(Scenario scenario, Tracks tracks) {
        return new PlannedRun(
                Plan.of(
                        scenario,
                        deterministicRoutes(scenario),
                        Timeline.around(tracks.times(), scenario.protocol().knots())),
                Optional.of(tracks));
    }

    private static Set<Route> deterministicRoutes(Scenario scenario) {
        Set<Route> routes = EnumSet.copyOf(scenario.validation().routes());
        routes.removeIf(Route::isEnsemble);
        return routes;
    }

    /** Plans and runs, on all cores. */
    public static FinishedRun run(Scenario scenario) {
        return of(scenario).run(Execution.automatic());
    }

    /** Evolves the grid wavefunction alone, and takes an observation of it at each of some times, in increasing order. */
    public static <T> List<T> observeWave(Scenario scenario, double[] times, Function<Wavefunction, T> observation) {
        Guide guide = new Guide(
                scenario,
                Plan.of(scenario, Set.of(Route.WAVE)).wave().orElseThrow(),
                Kernel.fastest(),
                DriftField::drift);
        List<T> observations = new ArrayList<>();
        for (double time : times) {
            guide.advance(time);
            observations.add(observation.apply(guide.wave()));
        }
        return observations;
    }

    public FinishedRun run(Execution execution) {
        Stopwatch watch = new Stopwatch();
        watch.seconds().putAll(plan.seconds());
        Route waveUser = plan.routes().contains(Route.WAVE) ? Route.WAVE : Route.NELSON;
        Optional<WaveRun> wave = plan.wave()
                .map(planned -> watch.time(waveUser, () -> WaveRun.of(plan, execution.kernel(), DriftField::drift)));
        Map<Route, EnsembleRun> ensembles = new EnumMap<>(Route.class);
        for (Route route : plan.ensembles().map(EnsemblePlan::routes).orElse(Set.of())) {
            ensembles.put(
                    route,
                    watch.time(
                            route,
                            () -> EnsembleRun.of(
                                    route, plan.ensemble(route, wave).simulate(execution), plan, wave, execution)));
        }
        watch.seconds().keySet().retainAll(plan.routes());
        return new FinishedRun(
                new Evidence(plan, wave, ensembles, tracks.map(found -> new DataRun(found, plan))), watch.seconds());
    }

    /** The steps of all paths together: the total that {@link Execution#progress()} counts up to. */
    public double pathSteps() {
        return plan.ensembles()
                .map(ensembles -> (double) ensembles.trajectories()
                        * (double) (ensembles.grid().steps() + 1)
                        * ensembles.routes().size())
                .orElse(0.0);
    }

    /** A guess at the run's time, good to a factor of three on a current processor. */
    public double expectedSeconds(Execution execution) {
        double slowdown = plan.scenario().departure().level() > 0
                ? 15
                : execution.kernel() == Kernel.VECTOR
                                && plan.scenario().departure().isHarmonic()
                        ? 1
                        : 5;
        double pointSteps = plan.wave()
                .map(wave ->
                        (double) wave.grid().points() * (double) wave.steps().steps())
                .orElse(0.0);
        int cores = Math.min(execution.threads(), Runtime.getRuntime().availableProcessors());
        return slowdown * (1e-9 * pathSteps() / cores + 1e-8 * pointSteps);
    }
}

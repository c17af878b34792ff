package org.nelsonsim.internal.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.state.Checkpointing;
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
            observations.add(observation.apply((Wavefunction) guide.wave()));
        }
        return observations;
    }

    public FinishedRun run(Execution execution) {
        return run(execution, Checkpointing.NONE, Venue.THIS_PROCESS);
    }

    /** Neither the journal nor the venue changes a bit of the result. */
    public FinishedRun run(Execution execution, Checkpointing journal, Venue venue) {
        Stopwatch watch = new Stopwatch();
        watch.seconds().putAll(plan.seconds());
        Route waveUser = plan.routes().contains(Route.WAVE) ? Route.WAVE : Route.NELSON;
        Optional<WaveRun> wave = plan.wave()
                .map(planned ->
                        watch.time(waveUser, () -> WaveRun.of(plan, execution.kernel(), DriftField::drift, journal)));
        Function<Cohort, PositionStatistics> simulation = cohort -> {
            Accumulation<PositionStatistics> work = new Accumulation<>(plan.ensemble(cohort, wave, execution.kernel()));
            journal.follow(cohort.name().toLowerCase(Locale.ROOT), work);
            venue.complete(cohort, work, execution, journal);
            return work.total();
        };
        Map<Route, EnsembleRun> ensembles = new EnumMap<>(Route.class);
        for (Route route : plan.ensembles().map(EnsemblePlan::routes).orElse(Set.of())) {
            ensembles.put(
                    route,
                    watch.time(
                            route,
                            () -> EnsembleRun.of(route, simulation.apply(Cohort.of(route)), plan, wave, simulation)));
        }
        watch.seconds().keySet().retainAll(plan.routes());
        return new FinishedRun(
                new Evidence(plan, wave, ensembles, tracks.map(found -> new DataRun(found, plan))), watch.seconds());
    }

    /** The run's ensembles, for a process that simulates some of their batches. The wave is evolved when first needed. */
    public Function<Cohort, Ensemble<PositionStatistics>> ensembles(Kernel kernel) {
        Map<Kernel, WaveRun> evolved = new ConcurrentHashMap<>();
        return cohort -> plan.ensemble(
                cohort,
                cohort == Cohort.LANGEVIN
                        ? Optional.empty()
                        : Optional.of(evolved.computeIfAbsent(
                                kernel, chosen -> WaveRun.of(plan, chosen, DriftField::drift, Checkpointing.NONE))),
                kernel);
    }

    /** Work that was done under another fingerprint cannot be merged with this run's. */
    public int fingerprint() {
        return plan.fingerprint();
    }

    /** The steps of all paths together: the total that {@link Execution#progress()} counts up to. */
    public double pathSteps() {
        return plan.ensembles()
                .map(ensembles -> {
                    double steps = (double) ensembles.grid().steps();
                    double pilots = plan.scenario().departure().isGaussian()
                            ? 0
                            : (double) GuidedEnsemble.pilot(ensembles.trajectories()) * (3 * steps + 2);
                    return (double) ensembles.trajectories()
                                    * (steps + 1)
                                    * ensembles.routes().size()
                            + pilots;
                })
                .orElse(0.0);
    }

    /** A guess at the run's time on so many cores, good to a factor of three on a current processor. */
    public double expectedSeconds(Kernel kernel, int cores) {
        double slowdown = plan.scenario().departure().level() > 0
                ? 15
                : kernel == Kernel.VECTOR && plan.scenario().departure().isHarmonic() ? 1 : 5;
        double pointSteps = plan.wave()
                .map(wave ->
                        (double) wave.size().points() * (double) wave.steps().steps())
                .orElse(0.0);

        return slowdown * (1e-9 * pathSteps() / cores + 1e-8 * pointSteps);
    }
}

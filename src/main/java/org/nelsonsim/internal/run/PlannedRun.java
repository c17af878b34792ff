package org.nelsonsim.internal.run;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Verdict;

/** A model that is ready to run. */
public final class PlannedRun {
    private final Model model;
    private final List<RoutePlan> routes;

    public PlannedRun(Model model) {
        this.model = model;
        routes = model.routes();
        double shares =
                model.criteria().stream().mapToDouble(Criterion::alarmShare).reduce(0, Double::sum);
        if (shares > 1 + 1e-12) {
            throw new IllegalStateException(
                    "the criteria claim " + Digits.percent(shares) + " of the false-alarm rate");
        }
    }

    /**
     * Plans all the scenario's routes.
     *
     * @throws InputException if the run would break a limit
     */
    public static PlannedRun of(Scenario scenario) {
        return new PlannedRun(Models.of(scenario, scenario.validation().routes()));
    }

    /** Plans the deterministic routes only. */
    public static PlannedRun deterministic(Scenario scenario) {
        return new PlannedRun(Models.of(scenario, deterministicRoutes(scenario)));
    }

    /** Plans the deterministic routes at the times of some tracks, which take the ensembles' place. */
    public static PlannedRun checking(Scenario scenario, Tracks tracks) {
        return new PlannedRun(Models.checking(scenario, deterministicRoutes(scenario), tracks));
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

    public FinishedRun run(Execution execution) {
        return run(execution, Checkpointing.NONE, EnsembleExecutor.THIS_PROCESS);
    }

    public FinishedRun run(Execution execution, Checkpointing checkpointing, EnsembleExecutor executor) {
        return run(new CheckpointedContext(execution, checkpointing, executor));
    }

    public FinishedRun run(RunContext context) {
        Results results = new Results(model);
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (RoutePlan route : routes.stream()
                .sorted(Comparator.comparing(plan -> plan.name().isEnsemble()))
                .toList()) {
            long start = System.nanoTime();
            route.run(context, results);
            seconds.merge(
                    route.name().key(),
                    route.planningSeconds() + (double) (System.nanoTime() - start) * 1e-9,
                    Double::sum);
        }
        model.studies().forEach(study -> study.of(results).ifPresent(results::add));
        List<Check> checks = model.criteria().stream()
                .flatMap(criterion -> criterion.judge(results).stream())
                .toList();
        return new FinishedRun(results, new Verdict(checks, model.required(checks)), seconds);
    }

    /** The run's ensembles by the names of their parts, for a process that simulates some of their batches. */
    public Function<String, Ensemble<?>> ensembles(Kernel kernel) {
        return part -> routes.stream()
                .map(route -> route.ensemble(part, kernel))
                .filter(Optional::isPresent)
                .findFirst()
                .orElseThrow()
                .orElseThrow();
    }

    /** Work that was done under another fingerprint cannot be merged with this run's. */
    public int fingerprint() {
        return model.fingerprints().hashCode();
    }

    /** The steps of all paths together: the total that {@link Execution#progress()} counts up to. */
    public double pathSteps() {
        return routes.stream().mapToDouble(RoutePlan::pathSteps).reduce(0, Double::sum);
    }

    /** A guess at the run's time on so many cores, good to a factor of three on a current processor. */
    public double expectedSeconds(Kernel kernel, int cores) {
        return routes.stream()
                .mapToDouble(route -> route.expectedSeconds(kernel, cores))
                .reduce(0, Double::sum);
    }
}

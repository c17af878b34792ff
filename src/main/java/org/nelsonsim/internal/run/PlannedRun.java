package org.nelsonsim.internal.run;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.measured.DataRequest;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.model.RefinedPlan;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Criterion;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.PrefixedContext;
import org.nelsonsim.internal.plan.ProtocolStudy;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.refine.Refiner;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.system.SystemScenario;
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
    private final List<Study> studies;

    /** Present if the model is only the first guess's. */
    private final Optional<RefinedPlan> refined;

    private final Refiner.Progress watcher;

    public PlannedRun(Model model) {
        this(model, model.routes(), Optional.empty(), (iterations, loss) -> {});
    }

    private PlannedRun(Model model, List<RoutePlan> routes, Optional<RefinedPlan> refined, Refiner.Progress watcher) {
        this.refined = refined;
        this.watcher = watcher;
        this.model = model;
        this.routes = routes;
        studies = model.studies();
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

    /** With {@code ensembles} false, it plans the deterministic routes only. */
    public static PlannedRun of(SystemScenario scenario, boolean ensembles) {
        if (scenario.refine().isEmpty()) {
            return new PlannedRun(Models.of(scenario, ensembles));
        }
        RefinedPlan plan = new RefinedPlan(scenario, ensembles);
        Model first = plan.firstModel();
        // The first guess's routes only tell how large the ensembles will be, and planning them may solve a grid.
        return new PlannedRun(
                first, ensembles ? first.routes() : List.of(), Optional.of(plan), (iterations, loss) -> {});
    }

    /** The same run, which tells of its refinement's progress. */
    public PlannedRun watchedBy(Refiner.Progress other) {
        return refined.isPresent() ? new PlannedRun(model, routes, refined, other) : this;
    }

    /** Plans the deterministic routes only. */
    public static PlannedRun deterministic(Scenario scenario) {
        return new PlannedRun(Models.of(scenario, deterministicRoutes(scenario)));
    }

    /** Plans the deterministic routes at the times of some tracks, which take the ensembles' place. */
    public static PlannedRun checking(Scenario scenario, DataRequest data, Units units) {
        return new PlannedRun(Models.checking(scenario, deterministicRoutes(scenario), data, units));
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
        RunContext context = new CheckpointedContext(execution, checkpointing, executor);
        if (refined.isEmpty()) {
            return run(context);
        }
        RefinementResult result = refined.get()
                .refinement()
                .run(execution.threads(), checkpointing, (iterations, loss) -> {
                    // It takes no path step, but a cancelled task stops here.
                    execution.progress().accept(0);
                    watcher.reached(iterations, loss);
                });
        PlannedRun judged = new PlannedRun(refined.get().judging(result));
        return judged.run(
                new PrefixedContext(RefinedParts.prefix(result.coefficients(), judged.fingerprint()), context));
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
        studies.forEach(study -> study.of(results).ifPresent(results::add));
        List<Check> checks = model.criteria().stream()
                .flatMap(criterion -> criterion.judge(results).stream())
                .toList();
        return new FinishedRun(results, new Verdict(checks, model.required(checks)), seconds);
    }

    /** What is known of the protocol before any route has run. Empty if it is still to be refined. */
    public Optional<FinishedRun> preview() {
        if (refined.isPresent()) {
            return Optional.empty();
        }
        Results results = new Results(model);
        studies.stream()
                .filter(ProtocolStudy.class::isInstance)
                .forEach(study -> study.of(results).ifPresent(results::add));
        return Optional.of(new FinishedRun(results, new Verdict(List.of(), Set.of()), Map.of()));
    }

    /** The run's ensembles by the names of their parts, for a process that simulates some of their batches. */
    public Function<String, Ensemble<?>> ensembles(Kernel kernel) {
        if (refined.isPresent()) {
            Map<String, Function<String, Ensemble<?>>> planned = new ConcurrentHashMap<>();
            return part -> {
                String prefix = RefinedParts.prefixOf(part);
                return planned.computeIfAbsent(
                                prefix,
                                key -> new PlannedRun(refined.get().model(RefinedParts.coefficients(key)))
                                        .ensembles(kernel))
                        .apply(part.substring(prefix.length()));
            };
        }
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

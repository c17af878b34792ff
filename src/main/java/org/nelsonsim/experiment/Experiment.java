package org.nelsonsim.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;

/** A scenario that is planned and ready to run. */
public final class Experiment {
    private final Supplier<Scenario> scenario;
    private final Function<Execution, FinishedRun> run;

    private Experiment(Supplier<Scenario> scenario, Function<Execution, FinishedRun> run) {
        this.scenario = scenario;
        this.run = run;
    }

    /**
     * Plans all the scenario's routes.
     *
     * @throws InputException if the run would break a limit
     */
    public static Experiment of(Scenario scenario) {
        return new Experiment(() -> scenario, PlannedRun.of(scenario)::run);
    }

    /** Plans the deterministic routes only. */
    public static Experiment deterministic(Scenario scenario) {
        return new Experiment(() -> scenario, PlannedRun.deterministic(scenario)::run);
    }

    /**
     * Reads a scenario file, and plans all its routes. Each override is {@code table.key=value}. It needs the optional
     * dependencies for TOML and CSV.
     *
     * @throws InputException with the file, the line, the cause and the remedy
     */
    public static Experiment read(Path file, String... overrides) {
        return read(file, false, overrides);
    }

    /**
     * Reads a scenario file as {@link #read} does, and plans the deterministic routes only.
     *
     * @since 0.2.0
     */
    public static Experiment design(Path file, String... overrides) {
        return read(file, true, overrides);
    }

    private static Experiment read(Path file, boolean designOnly, String... overrides) {
        ScenarioFile read = ScenarioFile.read(file, List.of(overrides));
        if (read.system().isEmpty()) {
            // This refuses an equation.
            Objects.requireNonNull(read.scenario());
        }
        PlannedRun planned = Cases.plan(read, designOnly);
        return new Experiment(read::scenario, execution -> read.locatingErrors(() -> planned.run(execution)));
    }

    /** Plans and runs, on all cores. */
    public static Result run(Scenario scenario) {
        return of(scenario).run(Execution.automatic());
    }

    public Result run(Execution execution) {
        return new Result(run.apply(execution));
    }

    /**
     * The scenario.
     *
     * @throws InputException for a file that no {@link Scenario} describes, such as one with a move, a bath or {@code [refine]}
     */
    public Scenario scenario() {
        return scenario.get();
    }
}

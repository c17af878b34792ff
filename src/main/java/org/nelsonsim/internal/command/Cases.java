package org.nelsonsim.internal.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import picocli.CommandLine.Option;

/** Runs the cases of a sweep or a comparison. One that has no result becomes a row, and stops nothing. */
final class Cases {
    @Option(names = "--design-only", description = "Runs the deterministic routes only.")
    private boolean designOnly;

    private final List<CaseRow> rows = new ArrayList<>();
    private final Set<Boolean> units = new HashSet<>();

    /** Returns the scenario, if it gave a result. */
    Optional<Scenario> run(List<Object> labels, Supplier<ScenarioFile> reader, int total, CommonOptions options) {
        Optional<Scenario> ran = Optional.empty();
        try {
            ScenarioFile file = reader.get();
            PlannedRun experiment = file.blaming(
                    () -> designOnly ? PlannedRun.deterministic(file.scenario()) : PlannedRun.of(file.scenario()));
            Execution execution = options.execution();
            if (units.isEmpty()) {
                Notices.before((0.02 + experiment.expectedSeconds(execution)) * total, false, execution, options);
            }
            units.add(file.si());
            try (ProgressLine progress = ProgressLine.of(options, experiment.pathSteps() * (total - rows.size()))) {
                rows.add(CaseRow.of(labels, file.blaming(() -> experiment.run(execution.reporting(progress)))));
            }
            ran = Optional.of(file.scenario());
        } catch (InputException | ConvergenceException refusal) {
            rows.add(CaseRow.of(labels, refusal));
        }
        options.say(rows.get(rows.size() - 1).text());
        return ran;
    }

    List<CaseRow> rows() {
        return rows;
    }

    /** Whether all results are in SI units. */
    boolean si() {
        return units.equals(Set.of(true));
    }
}

package org.nelsonsim.internal.job;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;

/** Runs one case of a sweep or a comparison. A case that is refused or does not converge becomes a row with its error. */
public final class Cases {
    private Cases() {}

    public static CaseRow attempt(
            List<Object> labels,
            Supplier<ScenarioFile> reader,
            boolean designOnly,
            Function<PlannedRun, FinishedRun> runner) {
        try {
            ScenarioFile file = reader.get();
            return CaseRow.of(labels, file.locatingErrors(() -> runner.apply(plan(file, designOnly))), file.si());
        } catch (InputException | ConvergenceException refusal) {
            return CaseRow.of(labels, refusal);
        }
    }

    public static PlannedRun plan(ScenarioFile file, boolean designOnly) {
        return file.locatingErrors(() -> file.equation()
                .map(equation -> new PlannedRun(Models.of(designOnly ? equation.withoutEnsemble() : equation)))
                .or(() -> file.system().map(system -> PlannedRun.of(system, !designOnly)))
                .orElseGet(
                        () -> designOnly ? PlannedRun.deterministic(file.scenario()) : PlannedRun.of(file.scenario())));
    }
}

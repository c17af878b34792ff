package org.nelsonsim.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.validate.Verdict;

/**
 * What an {@link EquationExperiment} found. Each series has one value for each recorded time.
 *
 * @since 0.2.0
 */
public final class EquationResult {
    private final FinishedRun run;
    private final Report report;

    EquationResult(ScenarioFile file, FinishedRun run) {
        this.run = run;
        report = Report.of(run, file);
    }

    /** Empty where there was nothing to compare, so that the run gives estimates only. */
    public Optional<Verdict> verdict() {
        return run.outcome().map(outcome -> run.verdict());
    }

    public double[] times() {
        return run.times();
    }

    /** The ensemble's mean of an observable; for a passage, the share that has passed. */
    public double[] mean(String observable) {
        return estimate(observable).mean().clone();
    }

    /** Of that mean. */
    public double[] standardError(String observable) {
        return estimate(observable).error().clone();
    }

    /** The estimated absolute bias of that mean. */
    public double[] stepError(String observable) {
        return estimate(observable).stepError().clone();
    }

    /** What {@code nelson run} prints: the verdict, the values at the end, mean passage times, and all warnings. */
    public String summary() {
        return report.text();
    }

    /** Writes {@code result.json}, the tables, the figures and the report. It replaces only Nelson's own files. */
    public void write(Path folder) {
        Reports.write(folder, report.data(), () -> report.page(true));
    }

    private ObservableEstimate estimate(String name) {
        List<ObservableEstimate> all = run.found(EnsembleEstimates.class)
                .orElseThrow(() -> new InputException("no ensemble ran. Add \"ensemble\" to validation.routes."))
                .observables();
        List<String> names =
                all.stream().map(found -> found.observable().name()).toList();
        if (!names.contains(name)) {
            throw new InputException(
                    "there is no observable " + Spelling.quoted(name) + ". " + Spelling.advice(name, names));
        }
        return all.get(names.indexOf(name));
    }
}

package org.nelsonsim.internal.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Json;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.report.Summary;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;

/** One scenario of a suite, and its expected results. */
public final class Case {
    private final String name;
    private final Path scenario;
    private final boolean designOnly;
    private final List<String> overrides;
    private final List<Expectation> expectations;
    private final Optional<String> error;

    /** How a case went. It was as expected if there are no mismatches; {@code broken} if it gave no result to judge. */
    public record Result(String name, List<String> mismatches, boolean broken, double seconds) {}

    Case(
            String name,
            Path scenario,
            boolean designOnly,
            List<String> overrides,
            List<Expectation> expectations,
            Optional<String> error) {
        this.name = name;
        this.scenario = scenario;
        this.designOnly = designOnly;
        this.overrides = overrides;
        this.expectations = expectations;
        this.error = error;
    }

    public String name() {
        return name;
    }

    /** The case's own overrides come after the common ones, and so win. */
    private List<String> allOverrides(List<String> common) {
        return Stream.concat(common.stream(), overrides.stream()).toList();
    }

    List<Path> inputs(List<String> commonOverrides) {
        try {
            return InputFiles.of(scenario, TextFile.read(scenario), allOverrides(commonOverrides), List.of());
        } catch (InputException unreadable) {
            // Running the case will report this.
            return List.of(scenario);
        }
    }

    public Result run(List<String> commonOverrides, Execution execution) {
        long start = System.nanoTime();
        List<String> mismatches;
        boolean broken = false;
        try {
            ScenarioFile file = ScenarioFile.read(scenario, allOverrides(commonOverrides));
            PlannedRun planned = Cases.plan(file, designOnly);
            FinishedRun result = file.locatingErrors(() -> planned.run(execution));
            Json json = Report.of(result, file).json();
            mismatches = new ArrayList<>(expectations.stream()
                    .flatMap(expectation -> expectation.mismatch(result, json).stream())
                    .toList());
            if (error.isPresent()) {
                mismatches.add("it ran, but should have been refused with " + Spelling.quoted(error.get()));
            }
            if (!mismatches.isEmpty()) {
                mismatches.addAll(new Summary(result).evidence());
            }
        } catch (InputException | ConvergenceException refusal) {
            String message = String.valueOf(refusal.getMessage());
            broken = error.filter(message::contains).isEmpty();
            mismatches = broken ? List.of(message) : List.of();
        }
        return new Result(name, mismatches, broken, (double) (System.nanoTime() - start) * 1e-9);
    }
}

package org.nelsonsim.internal.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Json;
import org.nelsonsim.internal.report.ResultJson;
import org.nelsonsim.internal.report.Summary;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;

/** One scenario, and what must come of it. */
public final class Case {
    private final String name;
    private final Path scenario;
    private final boolean designOnly;
    private final List<String> overrides;
    private final List<Expectation> expectations;
    private final Optional<String> error;

    /** How a case went. It was as expected if there are no misses; {@code broken} if it gave no result to judge. */
    public record Trial(String name, List<String> misses, boolean broken, double seconds) {}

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
            // The case's trial will say so.
            return List.of(scenario);
        }
    }

    public Trial run(List<String> commonOverrides, Execution execution) {
        long start = System.nanoTime();
        List<String> misses;
        boolean broken = false;
        try {
            ScenarioFile file = ScenarioFile.read(scenario, allOverrides(commonOverrides));
            FinishedRun result = file.blaming(
                    () -> (designOnly ? PlannedRun.deterministic(file.scenario()) : PlannedRun.of(file.scenario()))
                            .run(execution));
            Json json = ResultJson.result(result, file);
            misses = new ArrayList<>(expectations.stream()
                    .flatMap(expectation -> expectation.miss(result, json).stream())
                    .toList());
            if (error.isPresent()) {
                misses.add("it ran, but should have been refused with " + Spelling.quoted(error.get()));
            }
            if (!misses.isEmpty()) {
                misses.addAll(new Summary(result).evidence());
            }
        } catch (InputException | ConvergenceException refusal) {
            String message = String.valueOf(refusal.getMessage());
            broken = error.filter(message::contains).isEmpty();
            misses = broken ? List.of(message) : List.of();
        }
        return new Trial(name, misses, broken, (double) (System.nanoTime() - start) * 1e-9);
    }
}

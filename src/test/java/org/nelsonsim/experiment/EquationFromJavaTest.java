package org.nelsonsim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Observations;
import org.nelsonsim.sde.Observer;
import org.nelsonsim.sde.Sde;
import org.nelsonsim.sde.Simulation;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

class EquationFromJavaTest {
    private static final EquationExperiment RELAXATION = EquationExperiment.until(1)
            .state("x", 1, "-rate*x", "0.5")
            .set("title", "a \"quoted\"\\ title")
            .set("parameters.rate", 2)
            .set("observe.position.value", "x")
            .set("validation.routes", List.of("ensemble", "moments"))
            .set("ensemble.trajectories", 2e4);

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void formulasGetAVerdictAndTheFilesOfTheirScenario(@TempDir Path folder) throws IOException {
        EquationExperiment right = RELAXATION.set("observe.position.expect", "exp(-2*t)");
        EquationResult result = right.run(Execution.automatic());
        int end = result.times().length - 1;
        result.write(folder.resolve("java"));
        Path file = Files.writeString(folder.resolve("relaxation.toml"), right.scenario());
        ScenarioFile read = ScenarioFile.read(file, List.of());
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        Report.of(Cases.plan(read, false).run(Execution.automatic()), read)
                .json()
                .writeTo(json);

        assertThat(result.verdict().map(Verdict::outcome)).contains(Outcome.PASS);
        // Four standard errors have a chance of 6e-5.
        assertThat(result.mean("position")[end])
                .isCloseTo(
                        Math.exp(-2),
                        within(4 * result.standardError("position")[end] + result.stepError("position")[end]));
        assertThat(folder.resolve("java/result.json")).hasBinaryContent(json.toByteArray());
        assertThat(folder.resolve("java/report.html")).content().contains("PASS");
        assertThatThrownBy(() -> result.mean("positon")).hasMessageContaining("\"position\"");
    }

    @Test
    void aWrongExpectationFails() {
        assertThat(RELAXATION
                        .set("observe.position.expect", "exp(-2.1*t)")
                        .run(Execution.automatic())
                        .verdict()
                        .map(Verdict::outcome))
                .contains(Outcome.FAIL);
    }

    @Test
    void anUnknownNameIsNamedWithItsState() {
        assertThatThrownBy(() -> RELAXATION.set("state.x.drift", "-rat*x").run(Execution.automatic()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("state.x.drift", "\"rat\"", "rate");
    }

    @Test
    void aSimulationOfLambdasWritesItsFilesAndNoneOfTheUsers(@TempDir Path folder) throws IOException {
        Map<String, Observer<?>> observers = Map.of(
                "x", Observer.mean(0),
                "area", Observer.integral((t, x) -> x[0]),
                "half", Observer.firstPassage((t, x) -> x[0] - 1),
                "never", Observer.firstPassage((t, x) -> x[0] - 9),
                "end", Observer.histogram(0, 0, 4, 3),
                "kept", Observer.paths(0, 1));
        Observations run = Simulation.of(Sde.of((t, x) -> 2, (t, x) -> 0))
                .until(1, 4)
                .recording(2)
                .paths(100)
                .withHalfStep()
                .run(observers.values().toArray(Observer<?>[]::new));
        Reports.write(folder, "A line", run, observers);

        assertThat(Files.readString(folder.resolve("result.json")).replaceAll("\\s|\\.0\\b", ""))
                .contains(
                        "\"verdict\":null",
                        "\"area\":{\"value\":1,",
                        "\"time\":0.5,",
                        "\"time\":null",
                        "\"counts\":[0,100,0]");
        assertThat(Files.readString(folder.resolve("series.csv")).replaceAll("\\.0\\b", ""))
                .isEqualTo("t,x_mean,x_error\n0,0,0\n0.5,1,0\n1,2,0\n");
        assertThat(folder.resolve("paths.csv")).content().startsWith("t,kept_1\n");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("estimates only", "the share is under 0.03", "<img");

        Files.writeString(folder.resolve("series.csv"), "mine");
        assertThatThrownBy(() -> Reports.write(folder, "A line", run, observers))
                .hasMessageContaining("will not replace");
        assertThat(folder.resolve("series.csv")).hasContent("mine");
    }
}

package org.nelsonsim.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;
import org.nelsonsim.sde.Execution;

class EquationViewerTest {
    private static double mean(JsonArray values) {
        return values.asList().stream()
                .mapToDouble(value -> value.getAsDouble() / 1000)
                .average()
                .orElseThrow();
    }

    @Test
    void stoppedPathsLeaveTheHistogramAsTheyLeaveTheDensity() {
        String text =
                "[equation]\nduration = 1\n[state.x]\nnoise = 1\n[observe.hit]\npassage = 'x - 0.5'\nstop = true\n"
                        + "[ensemble]\ntrajectories = 2048\n[record]\npoints = 3";
        ScenarioFile file = ScenarioFile.parse(text, Path.of("mine.toml"), List.of());
        FinishedRun result = new PlannedRun(Models.of(file.equation().orElseThrow())).run(Execution.automatic());
        Animation animation = new EquationAnimation(
                        result,
                        file.equation().orElseThrow().problem(),
                        ObservableResult.of(result),
                        result.found(EnsembleEstimates.class).orElseThrow().shownPaths())
                .animation();
        JsonObject end = JsonParser.parseString(animation.data().compact())
                .getAsJsonObject()
                .getAsJsonArray("clouds")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("variables")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("frames")
                .get(2)
                .getAsJsonObject();

        // erf(0.5/√2) still run. Of 1,024 paths that has a standard error of 0.015, and the window may miss 0.01.
        assertThat(mean(end.getAsJsonArray("histogram"))).isCloseTo(0.3829, within(4 * 0.015 + 0.01));
        assertThat(mean(end.getAsJsonArray("density"))).isCloseTo(0.3829, within(0.015));
        assertThat(end.getAsJsonArray("marks").toString()).containsPattern("^..0\\.50*\\d?,\"hit\"..$");
        assertThat(Report.of(result, file).animation()).containsKey("animation.gif");
    }

    @Test
    void aWindowStaysWhileTheCloudFillsItAndThenFollows() {
        List<double[]> clouds = DoubleStream.of(1, 2, 3, 100, 1)
                .mapToObj(width -> Sorted.even(0, width, 99))
                .toList();

        assertThat(Window.following(clouds, new int[] {100, 100, 100, 100, 100}))
                .extracting(window -> Math.round(window.width() / 1.2))
                .containsExactly(3L, 3L, 3L, 100L, 1L);
    }

    @Test
    void aParabolaThatOutgrowsAGifsPanelHasNoPlateau() {
        Window window = new Window(-1, 1);
        double[] parabola = Arrays.stream(window.points(PotentialCurves.POINTS))
                .map(x -> x * x)
                .toArray();
        PotentialCurves potential = new PotentialCurves(
                "", "", "", List.of(new PotentialCurves.Curve(window, parabola, new double[0], 0.25)));
        Animation.Frame frame =
                new Animation.Frame(window, new double[] {0}, new boolean[] {true}, new double[0], List.of(), "");
        Animation.Variable variable = new Animation.Variable("x", "", "", List.of(frame), Optional.of(potential));
        Animation animation = new Animation(
                "",
                "",
                Animation.Clock.of(new double[1], AxisUnit.NONE),
                List.of(new Animation.Cloud("", 1, List.of(variable), List.of())),
                Optional.empty());

        double[] drawn =
                animation.pictures().get(0).panels().get(0).series().get(1).y();

        assertThat(Arrays.copyOf(drawn, drawn.length / 2)).doesNotHaveDuplicates();
    }

    @Test
    void aMeanFarFromZeroHasTheDigitsThatItsErrorNeeds() {
        String text = "[equation]\nduration = 1\n[state.x]\nstart = 1000.003\nnoise = 0.001\n"
                + "[ensemble]\ntrajectories = 2048\n[record]\npoints = 3";
        ScenarioFile file = ScenarioFile.parse(text, Path.of("mine.toml"), List.of());
        FinishedRun result = new PlannedRun(Models.of(file.equation().orElseThrow())).run(Execution.automatic());

        // The standard error is 0.001/√2048 = 2.2e-5, so the pattern allows 45 of them.
        assertThat(Report.of(result, file).text()).containsPattern("1000\\.00[23]\\d* ± .*; 1000\\.003 by");
    }
}

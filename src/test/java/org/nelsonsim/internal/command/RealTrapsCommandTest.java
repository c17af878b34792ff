package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealTrapsCommandTest {
    /** A quench from variance 1 to 2 has the fidelity 2√2/3, and gains 1/8 of a quantum. */
    private static final String TWO_QUENCHES = """
            [initial]
            variance = [1, 1]
            [final]
            variance = [2, 2]
            [protocol]
            type = "quench"
            duration = 0.2
            [record]
            points = 5
            hold_points = 3
            [ensemble]
            trajectories = 20000
            """;

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("trap.toml"), text);
    }

    private JsonObject result(String name) throws IOException {
        return Invocation.json(out().resolve(name).resolve("result.json"));
    }

    @ParameterizedTest
    @CsvSource({"0.88, 0", "0.92, 1"})
    void axesArriveByTheProductOfTheirFidelities(double least, int exit) throws IOException {
        Invocation run = Invocation.of(
                "design",
                scenario(TWO_QUENCHES),
                "--set=validation.min_fidelity=" + least,
                "--no-figures",
                "--out",
                out());
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(exit);
        assertThat(result("").get("fidelity").getAsDouble()).isCloseTo(8.0 / 9, within(1e-6));
        assertThat(result("").get("excitation").getAsDouble()).isCloseTo(0.25, within(1e-5));
        assertThat(result("axis-2").get("verdict").getAsString()).isEqualTo("pass");
    }

    @Test
    void theAxesFoldersAreReplacedAndRemovedLikeAnyOtherOutput() throws IOException {
        for (int run = 0; run < 2; run++) {
            assertThat(Invocation.of("design", scenario(TWO_QUENCHES), "--out", out())
                            .exit())
                    .isEqualTo(1);
            assertThat(out().resolve("axis-2/figures/variance.svg")).exists();
        }
        Invocation.of("design", "ensembles/polynomial.toml", "--no-figures", "--out", out());
        assertThat(out().resolve("axis-1")).doesNotExist();
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void axesHaveNoiseOfTheirOwnAndTheSameBytesAfterAResumeAndOnACluster() throws IOException {
        Path file = scenario(TWO_QUENCHES.replace("[final]", "occupation = 0.2\n[final]\nposition = 1"));
        Function<String, Object[]> job =
                name -> new Object[] {"run", file, "--no-figures", "--out", folder.resolve(name)};
        Invocation.of(job.apply("out"));
        assertThat(result("").get("agreement").getAsString()).isEqualTo("pass");
        Unfinished.leave(job.apply("resumed"));
        Invocation.of("resume", folder.resolve("resumed"), "--threads", 1, "--kernel", "scalar");
        Invocation.on(Optional.of(new PretendCluster(2, Integer.MAX_VALUE)), job.apply("cluster"));
        Unfinished.assertSameFiles(folder.resolve("resumed"), out());
        Unfinished.assertSameFiles(folder.resolve("cluster"), out());
        // Both axes start alike, so on one stream their paths would too.
        assertThat(Files.readAllLines(out().resolve("axis-1/langevin_paths.csv"))
                        .get(1))
                .isNotEqualTo(Files.readAllLines(out().resolve("axis-2/langevin_paths.csv"))
                        .get(1));
    }

    @Test
    void aMovedTrapReportsItsMeansInTheLaboratorysFrame() throws IOException {
        // After a jump of the centre by 100 at ω = 1, the mean is 100 (1 − cos t).
        Path file = scenario(TWO_QUENCHES.replace("[1, 1]", "1").replace("[2, 2]", "1\nposition = 100"));
        Invocation.of("run", file, "--out", out());
        double mean = 100 * (1 - Math.cos(0.2));
        assertThat(result("").getAsJsonObject("final").get("mean").getAsDouble())
                .isCloseTo(mean, within(1e-5));
        List<String> series = Files.readAllLines(out().resolve("series.csv"));
        List<String> header = List.of(series.get(0).split(","));
        String[] end = series.get(5).split(",", -1);
        assertThat(Double.parseDouble(end[header.indexOf("position")])).isEqualTo(100);
        for (String column : List.of("mean", "ermakov_mean", "wave_mean", "langevin_mean", "nelson_mean")) {
            // Seven standard errors of 1/√20,000.
            assertThat(Double.parseDouble(end[header.indexOf(column)]))
                    .as(column)
                    .isCloseTo(mean, within(0.05));
        }
        List<String> paths = Files.readAllLines(out().resolve("paths.csv"));
        assertThat(Double.parseDouble(paths.get(paths.size() - 1).split(",")[1]))
                .isCloseTo(100 * (1 - Math.cos(0.2 + Math.PI)), within(7.0));
        assertThat(out().resolve("figures/mean.svg")).exists();
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void everyCaseHasTheValuesOfIndependentSolvers() {
        Invocation run = Invocation.of("suite", "validation/cases/suite.toml", "--out", out());
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
    }
}

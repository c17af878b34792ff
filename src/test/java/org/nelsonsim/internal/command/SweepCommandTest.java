package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.Reference;

class SweepCommandTest {
    @TempDir
    Path folder;

    @Test
    void aCaseWithNoSolutionIsARowAndTheSweepGoesOn() {
        Invocation run = Invocation.of(
                "sweep",
                "ensembles/bounded.toml",
                "--vary",
                "protocol.duration=0.5 ms:2 ms:3:log",
                "--vary",
                "protocol.cost=phase,energy",
                "--design-only",
                "--out",
                folder);
        List<Reference> rows = Reference.read(folder.resolve("sweep.csv"));

        assertThat(run.exit()).isZero();
        assertThat(rows)
                .extracting(row -> row.get("protocol.duration"))
                .containsExactly(5e-4, 5e-4, 1e-3, 1e-3, 2e-3, 2e-3);
        assertThat(rows.get(0).text("verdict")).isEqualTo("error");
        assertThat(rows.get(0).text("message")).contains("The shortest takes");
        assertThat(rows.get(4).text("verdict")).isEqualTo("pass");
        assertThat(rows.get(4).get("phase_cost")).isLessThan(rows.get(5).get("phase_cost"));
        assertThat(folder.resolve("figures/sweep.png")).isNotEmptyFile();
    }

    @Test
    void aComparisonPutsItsVerdictsInItsRows() {
        Invocation run = Invocation.of(
                "compare",
                "ensembles/quench.toml",
                "ensembles/polynomial.toml",
                "--set",
                "ensemble.trajectories=1e4",
                "--out",
                folder);

        assertThat(run.exit()).isZero();
        assertThat(Reference.read(folder.resolve("compare.csv")))
                .extracting(row -> row.text("scenario") + " " + row.text("verdict"))
                .containsExactly("quench fail", "polynomial pass");
        assertThat(folder.resolve("figures/compare.svg")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "protocol.duraton=1,2 | Did you mean",
                "protocol.duration=1:2 | FROM:TO:COUNT",
                "protocol.duration=0:2:5:log | not 0",
                "protocol.duration=1:2:1e6 | limit of 100,000",
                "protocol.duration | write it as"
            })
    void aSweepThatMakesNoSenseIsRefused(String variation, String message) {
        Invocation.of("sweep", "ensembles/polynomial.toml", "--vary", variation, "--out", folder)
                .assertRefused(message);
    }

    @Test
    void wordsStayWordsAndReasonsAreParagraphs() {
        Invocation.of(
                "sweep",
                "ensembles/polynomial.toml",
                "--vary",
                "protocol.type=polynomial,quench,optimal",
                "--design-only",
                "--out",
                folder);

        assertThat(folder.resolve("figures/sweep.svg")).content().contains(">polynomial<", ">quench<", ">refused<");
        assertThat(folder.resolve("report.html")).content().contains("<p>protocol.type = quench: fail. The fidelity");
    }
}

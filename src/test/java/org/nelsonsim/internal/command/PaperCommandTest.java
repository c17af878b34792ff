package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.Reference;

class PaperCommandTest {
    @TempDir
    Path folder;

    @Test
    void allNineFiguresComeWithDataAndTheDurationsAreTheReferences() throws IOException {
        Invocation run = Invocation.of("paper", "--out", folder, "--set", "ensemble.trajectories=auto");
        List<Reference> durations = Reference.read(folder.resolve("durations.csv"));
        List<Reference> references = Reference.table("optimal").stream()
                .filter(row -> row.get("initial_variance") == 1 && row.get("final_variance") == 2)
                .toList();

        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(folder.resolve("figures").toFile().list()).hasSize(27);
        assertThat(folder.resolve("data").toFile().list()).hasSize(9);
        assertThat(durations).allSatisfy(row -> assertThat(row.text("verdict")).isEqualTo("pass"));
        assertThat(references)
                .hasSize(19)
                .allSatisfy(reference -> assertThat(durations)
                        .filteredOn(row -> Stream.of("cost", "lambda", "mu")
                                .allMatch(column -> row.text(column).equals(reference.text(column))))
                        .singleElement()
                        .satisfies(row -> {
                            assertThat(row.get("duration") / reference.get("duration"))
                                    .isCloseTo(1, within(1e-8));
                            assertThat(row.text("printed_duration")).isEqualTo(reference.text("printed_duration"));
                        }));
        assertThat(Files.readString(folder.resolve("report.html"))).contains("15% to 24%", "below 1.07");
        // The smooth step starts at ω_i = 2, and the optima at 1.
        assertThat(folder.resolve("figures/figure-1-smooth-step.svg")).content().contains("(2/ω_i)");
        assertThat(List.of("figure-4-energy-comparison.svg", "figure-8-phase-comparison.svg"))
                .allSatisfy(name -> assertThat(folder.resolve("figures").resolve(name))
                        .content()
                        .contains("(1/ω_i)")
                        .doesNotContain("2/ω_i"));
    }

    @Test
    void aProtocolThatDoesNotPassSpoilsTheVerdict() {
        assertThat(Invocation.of("paper", "--out", folder, "--no-figures", "--set", "validation.routes=[variance]")
                        .exit())
                .isEqualTo(3);
        Invocation.of("paper", "--out", folder, "--set", "protocol.mu=1")
                .assertRefused("the paper fixes its protocols");
    }

    @Test
    void convergenceWritesItsTableAndFigure() throws IOException {
        assertThat(Invocation.of(
                                "convergence",
                                "ensembles/polynomial.toml",
                                "--out",
                                folder,
                                "--set",
                                "ensemble.trajectories=2")
                        .exit())
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("convergence.csv")))
                .hasSize(10)
                .first()
                .isEqualTo("route,scheme,kind,order,error");
        assertThat(folder.resolve("figures/convergence.svg")).isNotEmptyFile();
    }
}

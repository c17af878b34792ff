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

/** The orders on typed equations, through the command. Each study has seed 1. */
class EquationConvergenceTest {
    private static final String GROWTH = "[equation]\nduration = 1\n[state.x]\ndrift = 'x'\nnoise = 'x/2'\nstart = 1\n";

    @TempDir
    Path folder;

    private Invocation study(String text, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.toml"), text);
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "convergence",
                                file,
                                "--out",
                                folder.resolve("out"),
                                "--set=ensemble.trajectories=8192"),
                        Stream.of(flags))
                .toArray());
    }

    /** Each row as "kind quantity theory finding". */
    private List<String> findings(String text) throws IOException {
        Invocation study = study(text, "--no-figures");
        assertThat(study.exit()).as(study.err()).isZero();
        return rows("convergence.csv").stream()
                .map(row -> String.join(" ", row[2], row[5], row[6], row[7]))
                .toList();
    }

    private List<String[]> rows(String name) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(name)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void eulerMaruyamaHasItsOrdersAndItsKnownBias() throws IOException {
        assertThat(findings(GROWTH + "[ensemble]\nscheme = 'euler-maruyama'\ndt = 0.03125"))
                .containsExactly("weak x 1 as expected", "strong x 0.5 as expected");

        // The mean after n steps is (1 + 1/n)ⁿ. Five points at 4.5 standard errors fail by chance once in 30,000.
        assertThat(rows("convergence_errors.csv").subList(0, 5)).allSatisfy(row -> {
            double dt = Double.parseDouble(row[3]);
            assertThat(Double.parseDouble(row[4]))
                    .isCloseTo(
                            Math.pow(1 + dt / 2, 2 / dt) - Math.pow(1 + dt, 1 / dt),
                            within(4.5 * Double.parseDouble(row[5])));
        });
    }

    @Test
    void theAutomaticSchemeHasOrderTwoAndAFigure() throws IOException {
        Invocation study = study(GROWTH.replace("x/2", "x/10"));

        assertThat(study.out()).containsPattern("x +platen +weak +\\S+ ± \\S+ +2 +as expected");
        assertThat(folder.resolve("out/figures/convergence.svg")).isNotEmptyFile();
    }

    @Test
    void aPassageThatOnlyTheStepsCanSeeFallsShortOfItsOrder() throws IOException {
        // No bridge follows a jump, so the crossings that are missed fall as the root of the step.
        study(
                "[equation]\nduration = 1\n[state.x]\nnoise = 1\n[observe.hit]\npassage = 'step(x - 0.5) - 0.5'",
                "--no-figures",
                "--set=ensemble.trajectories=50000");
        String[] hit = rows("convergence.csv").get(0);

        assertThat(hit[7]).isEqualTo("lower");
        assertThat(Double.parseDouble(hit[3])).isCloseTo(0.5, within(0.2));
    }

    @Test
    void onlyPathsThatDoNotChangeAreExact() throws IOException {
        assertThat(findings("[equation]\nduration = 1\n[state.x]\ndrift = 3\nnoise = 2"))
                .containsExactly("weak x 1 exact", "strong x 1 exact");
        assertThat(findings(GROWTH + "[observe.unseen]\nvalue = 'max(x - 1e6, 0)'")
                        .get(0))
                .endsWith("inconclusive");
        assertThat(findings(
                        "[equation]\nduration = 1\n[state.x]\ndrift = '100 + x'\nnoise = 1\nmax = 1\nwall = 'absorb'"))
                .allMatch(row -> row.endsWith("inconclusive"));
    }

    @Test
    void aMeanWithNoBiasGivesNoOrder() throws IOException {
        assertThat(findings(GROWTH.replace("drift = 'x'", "drift = 0")).get(0)).isEqualTo("weak x 2 inconclusive");
        assertThat(rows("convergence.csv").get(0)[3]).isEmpty();
    }

    @Test
    void whatCannotBeMeasuredIsRefused() throws IOException {
        study(GROWTH + "[validation]\nroutes = ['moments']").assertRefused("mine.toml:8", "Add ensemble");
        study(GROWTH + "[ensemble]\ndt = 1e-6").assertRefused("mine.toml:8", "32,768 steps");
        study(GROWTH.replace("'x'", "'x^3'") + "[ensemble]\ndt = 0.1").assertRefused("the state x is not finite");
    }
}

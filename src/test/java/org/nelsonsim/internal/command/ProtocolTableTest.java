package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;

/** The table that Nelson writes replays its protocol, and a table that it reads gives the protocol that was sampled. */
class ProtocolTableTest {
    private static final String QUICK = "--set=validation.routes=[variance, ermakov]";
    private static final DoubleUnaryOperator COSINE = time -> 1.5 - 0.5 * Math.cos(Math.PI * time);

    @TempDir
    Path folder;

    @Test
    void aThinEndLayerIsInTheTable() throws IOException {
        Path out = folder.resolve("out");
        Invocation run =
                Invocation.of("design", "validation/faults/thin-end-layer.toml", QUICK, "--no-figures", "--out", out);
        PlainReplay replay = new PlainReplay(out.resolve("protocol.csv"), true, 1, 0.5, 1);

        assertThat(run.exit()).as(run.out()).isZero();
        assertThat(replay.varianceError()).isLessThan(1e-6);
        assertThat(replay.fidelity(2784)).isCloseTo(1, within(1e-6));
    }

    /** The pulse is smooth and lasts 1e-12 of the time, so the digits of the time leave room for a few rows only. */
    @ParameterizedTest
    @ValueSource(strings = {"[agreement, arrival]", "[agreement]"})
    void aTableThatWouldNotReplayIsNotWrittenAndTheRunDoesNotPass(String required) throws IOException {
        Path out = folder.resolve("out");
        Path scenario = Files.writeString(
                folder.resolve("pulse.toml"),
                Runs.EXPANSION.replace("2", "1")
                        + "type = 'formula'\nduration = 1\nbreaks = [1e-12]\n"
                        + "stiffness = '0.5 + 1e9*sin(pi*min(1, 1e12*t))^4'\n");
        Invocation.of("design", "ensembles/quench.toml", QUICK, "--no-figures", "--out", out);
        assertThat(out.resolve("protocol.csv")).exists();

        Invocation run = Invocation.of(
                "design", scenario, QUICK, "--set=validation.require=" + required, "--no-figures", "--out", out);

        assertThat(run.out()).as(run.err()).contains("INCONCLUSIVE", "protocol.csv is not written");
        assertThat(run.exit()).isNotZero();
        assertThat(out.resolve("protocol.csv")).doesNotExist();
        assertThat(out.resolve("series.csv")).exists();
    }

    /** Each inner row is moved by up to {@code jitter} of the spacing. */
    private Protocol read(String header, int rows, double jitter, DoubleUnaryOperator value, String keys)
            throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder("t," + header + "\n");
        for (int row = 0; row < rows; row++) {
            double shift = row == 0 || row == rows - 1 ? 0 : jitter * random.nextDouble(-1, 1);
            double time = (row + shift) / (rows - 1);
            table.append(time).append(',').append(value.applyAsDouble(time)).append('\n');
        }
        Path file = Files.writeString(folder.resolve("table.csv"), table);
        return Runs.scenario(Runs.EXPANSION + "type = 'table'\nfile = '" + file + "'\n" + keys)
                .protocol();
    }

    /** A cubic spline's second derivative errs by about h²s''''/12, and κ by a quarter of that: h², with s'''' < 49. */
    @ParameterizedTest
    @CsvSource({
        "variance, 201, 0",
        "variance, 21, 0",
        "variance, 21, 0.4",
        "variance, 7, 0.3",
        "variance, 5, 0",
        "width, 101, 0",
        "width, 21, 0.4"
    })
    void aSampledCosineGivesTheFormulasStiffnessAndNoKick(String quantity, int rows, double jitter) throws IOException {
        Protocol table =
                read(quantity, rows, jitter, quantity.equals("width") ? COSINE.andThen(Math::sqrt) : COSINE, "");
        Costs formula = Costs.of(
                Runs.scenario(Runs.EXPANSION + "type = 'formula'\nduration = 1\nvariance = '1.5 - 0.5*cos(pi*tau)'")
                        .protocol());
        double error = 1.1 * Math.pow((1 + 2 * jitter) / (rows - 1), 2);

        assertThat(formula.stiffnessMin()).isCloseTo(-0.734, within(5e-4));
        assertThat(formula.stiffnessMax()).isCloseTo(0.742, within(5e-4));
        assertThat(table.drive().kicks()).isEmpty();
        assertThat(Costs.of(table).stiffnessMin()).isCloseTo(formula.stiffnessMin(), within(error));
        assertThat(Costs.of(table).stiffnessMax()).isCloseTo(formula.stiffnessMax(), within(error));
    }

    @Test
    void roundedRowsGiveNoKick() throws IOException {
        assertThat(read("variance", 51, 0, COSINE.andThen(value -> Math.rint(1e5 * value) / 1e5), "")
                        .drive()
                        .kicks())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3, 0", "4, 0.3", "6, 0.3", "40, 0.4"})
    void aWidthThatMovesAtTheEndsKeepsItsKicks(int rows, double jitter) throws IOException {
        double speed = Math.sqrt(2) - 1;
        Protocol table = read("width", rows, jitter, time -> 1 + speed * time, "");

        assertThat(table.drive().kickAt(0)).isCloseTo(-0.5 * speed, within(1e-9));
        assertThat(table.drive().kickAt(1)).isCloseTo(0.5 * speed / Math.sqrt(2), within(1e-9));
        assertThat(table.stiffness().after(0)).isCloseTo(0.5, within(1e-8));
    }

    @Test
    void aSplineOfTheClassicalStiffnessKeepsItsSlopeAtTheEnds() throws IOException {
        Protocol table =
                read("classical_stiffness", 9, 0.3, time -> 1 - 1.5 * time + time * time, "interpolation = 'spline'");

        assertThat(table.classicalRate().after(0)).isCloseTo(-1.5, within(1e-10));
        assertThat(table.classicalRate().before(1)).isCloseTo(0.5, within(1e-10));
    }
}

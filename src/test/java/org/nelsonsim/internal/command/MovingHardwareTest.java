package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The table, the waveform and the robustness of traps that move, through the commands. */
class MovingHardwareTest {
    /** With ħ = m = 1 and ω = 1, the ground state's variance is 1/2. */
    private static final String MOVE = """
            [system]
            mass = 1
            hbar = 1
            [initial]
            stiffness = 1
            [final]
            stiffness = 1
            position = 10
            [validation]
            routes = ["variance", "ermakov"]
            [protocol]
            """;

    private static final String SMOOTH = MOVE + "type = \"polynomial\"\nduration = 8\n";
    private static final String EXPORT = "[export]\nrate = 4\nper_volt = 0.1\nposition_per_volt = 2\n";

    @TempDir
    private Path folder;

    private Invocation design(String name, String text, String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".toml"), text);
        List<Object> arguments =
                new ArrayList<>(List.of("design", file, "--no-figures", "--out", folder.resolve(name)));
        Stream.of(overrides).forEach(override -> arguments.addAll(List.of("--set", override)));
        return Invocation.of(arguments.toArray());
    }

    private double number(String name, String... keys) throws IOException {
        JsonObject json = Invocation.json(folder.resolve(name).resolve("result.json"));
        return (keys.length == 1 ? json : json.getAsJsonObject(keys[0]))
                .get(keys[keys.length - 1])
                .getAsDouble();
    }

    private List<String> lines(String name, String file) throws IOException {
        return Files.readAllLines(folder.resolve(name).resolve(file));
    }

    @Test
    void theGainOfAMoveMayShiftItsEndByWhatTheFidelityAllows() throws IOException {
        design("move", SMOOTH, "validation.min_fidelity=0.99");

        // A shift d leaves a fidelity of exp(−d²/4s).
        assertThat(number("move", "robustness", "position"))
                .isCloseTo(Math.sqrt(-2 * Math.log(0.99)) / 10, withinPercentage(0.1));
    }

    /** Each step of the centre adds its size to x + iv, which then turns. A filter scales that by 1/(1 − iτ). */
    @ParameterizedTest
    @ValueSource(doubles = {1e7, 0.5})
    void thePlayedMoveIsTheSumOfItsSteps(double bandwidth) throws IOException {
        design("move", SMOOTH + EXPORT, "export.bits=8", "export.bandwidth=" + bandwidth);
        List<String> rows = lines("move", "waveform.csv");
        double real = 0;
        double imaginary = 0;
        double centre = 0;
        for (String row : rows.subList(1, rows.size())) {
            double[] cells =
                    Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
            double step = 2 * 10 * cells[4] / 127 - centre;
            real += step * Math.cos(cells[0]);
            imaginary += step * Math.sin(cells[0]);
            centre += step;
        }
        double lag = 1 / (2 * Math.PI * bandwidth);
        double furthest = Math.hypot(real, imaginary) / Math.hypot(1, lag) + Math.abs(centre - 10);

        assertThat(rows.get(0)).isEqualTo("t,volts,code,position_volts,position_code");
        assertThat(rows).hasSize(34);
        // The times of the hold are 0.065 apart, which may miss the largest distance by 0.05%.
        assertThat(-2 * Math.log(number("move", "export", "fidelity")))
                .isCloseTo(furthest * furthest, withinPercentage(0.2));
    }

    @Test
    void aCoarseChannelFailsPlaybackThoughTheMoveArrives() throws IOException {
        Invocation coarse = design("coarse", SMOOTH + EXPORT, "export.rate=200", "export.position_per_volt=20000");
        Invocation fine = design("fine", SMOOTH + EXPORT, "export.rate=200");

        assertThat(coarse.out()).contains("PASS", "does NOT arrive", "export.position_per_volt");
        assertThat(number("fine", "export", "fidelity")).as(fine.out()).isGreaterThan(0.99999);
    }

    @Test
    void aMoveNeedsAChannelThatDoesNotClip() throws IOException {
        String export = "[export]\nrate = 4\nper_volt = 0.1\n";

        design("none", SMOOTH + export).assertRefused("centre moves", "position_per_volt", "1.1 would just fit");
        design("clipped", SMOOTH + export, "export.position_per_volt=-0.5")
                .assertRefused("would clip", "Raise the size of position_per_volt to 1");
        assertThat(design("mended", SMOOTH + export, "export.position_per_volt=1.1")
                        .exit())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type = \"polynomial\"\nduration = 8",
                "type = \"quench\"\nduration = 1",
                "type = \"formula\"\nduration = 8\nposition = \"10*tau^2 - step(tau - 0.3) + step(tau - 0.7)\""
            })
    void theTableReadsBackWhole(String protocol) throws IOException {
        design("first", MOVE + protocol, "final.stiffness=0.5");
        Invocation again =
                design("again", MOVE + "type = \"table\"\nfile = \"first/protocol.csv\"", "final.stiffness=0.5");

        assertThat(lines("first", "protocol.csv").get(0))
                .isEqualTo("t,stiffness,frequency,classical_stiffness,variance,kick,position");
        assertThat(again.err()).isEmpty();
        assertThat(number("again", "fidelity")).isCloseTo(number("first", "fidelity"), within(1e-6));
        assertThat(number("again", "final", "mean")).isCloseTo(number("first", "final", "mean"), within(1e-5));
        assertThat(number("again", "final", "variance"))
                .isCloseTo(number("first", "final", "variance"), withinPercentage(1e-4));
    }

    @Test
    void theTableOfAMoveOverTwentyThousandWidthsStillArrives() throws IOException {
        design("first", SMOOTH, "final.position=15000", "protocol.duration=100");
        design("again", MOVE + "type = \"table\"\nfile = \"first/protocol.csv\"", "final.position=15000");

        assertThat(number("again", "excitation")).isLessThan(1e-7);
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aMoveThatNoTableHoldsIsNotWritten() throws IOException {
        Invocation run = design("far", SMOOTH, "final.position=1e9");

        assertThat(run.exit()).isNotZero();
        assertThat(run.out()).contains("protocol.csv is not written");
        assertThat(folder.resolve("far/protocol.csv")).doesNotExist();
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void theTableOfALongMoveThatSloshesKeepsItsExcitation() throws IOException {
        design(
                "first",
                MOVE + "type = \"formula\"\nduration = 100\nposition = \"15000*sin(pi*tau/2)^2\"",
                "final.position=15000");
        design("again", MOVE + "type = \"table\"\nfile = \"first/protocol.csv\"", "final.position=15000");

        assertThat(number("again", "excitation"))
                .isGreaterThan(10)
                .isCloseTo(number("first", "excitation"), withinPercentage(1e-4));
    }

    @Test
    void aParticleWithInertiaHasATable() throws IOException {
        String trap =
                "[system]\nkind = \"classical\"\nmass = 1\ndrag = 0.5\ndiffusion = 2\n[initial]\nstiffness = 1\n[final]\nstiffness = 0.5\n[protocol]\n";
        design("first", trap + "type = \"formula\"\nduration = 2\nstiffness = \"1 - tau^2/2\"");
        design("again", trap + "type = \"table\"\nfile = \"first/protocol.csv\"");

        assertThat(number("again", "final", "variance"))
                .isCloseTo(number("first", "final", "variance"), withinPercentage(1e-4));
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aWaveformThatMayLoseTheAtomDoesNotPass() throws IOException {
        // This move keeps 0.98 of the wave in the well, and has a fidelity of 0.22.
        Invocation run = design(
                "lossy",
                Files.readString(Path.of("validation/cases/tweezer-loss.toml"))
                        + "[export]\nrate = 20\nper_volt = 0.1\nposition_per_volt = 2.5\n",
                "validation.min_fidelity=0.1");
        assertThat(Invocation.json(folder.resolve("lossy/result.json"))
                        .get("playback")
                        .getAsString())
                .as(run.out() + run.err())
                .isEqualTo("inconclusive");
        assertThat(run.out()).contains("does not show that the well keeps");
    }
}

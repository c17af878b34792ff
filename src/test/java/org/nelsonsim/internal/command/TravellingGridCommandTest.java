package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The travelling grid as a user meets it, against the released routes and against solvers outside Nelson. */
class TravellingGridCommandTest {
    private static final String FEW_RECORDS = "record.points = 9\nrecord.hold_points = 3\n";
    private static final String RAMP = "initial.stiffness = 0.5; protocol.type = 'ramp'; protocol.duration = 2; ";

    @TempDir
    Path folder;

    /** {@code keys} are separated by semicolons. */
    private Path scenario(String keys) throws IOException {
        return Files.writeString(folder.resolve("trap.toml"), FEW_RECORDS + keys.replace("; ", "\n"));
    }

    private Invocation invoke(String command, Object scenario, String... settings) {
        return Invocation.of(Stream.concat(
                        Stream.of(command, scenario, "--no-figures", "--out", folder.resolve("out")),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    private JsonObject agreed(Invocation run) throws IOException {
        assertThat(run.exit()).as(run.out() + run.err()).isIn(0, 1);
        JsonObject result = Invocation.json(folder.resolve("out/result.json"));
        assertThat(result.get("agreement").getAsString()).as(run.out()).isEqualTo("pass");
        return result;
    }

    private double[] column(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/series.csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    /** The values are from dense diagonalisation and 1,500 Strang steps on a fixed grid, good to 1e-7. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.5865678 | system.quartic = 0.05; initial.level = 1; final.stiffness = 0.3; final.position = 1
            0.3487915 | final.stiffness = 0.5; final.level = 1; final.position = 2
            0.8365198 | system.quartic = 0.05; final.stiffness = 0.3; initial.position = 1e6; final.position = 999999
            0.8365202 | system.quartic = 0.05; final.stiffness = 0.3; initial.occupation = 1e-6; final.position = -1
            0.9815062 | system.potential = '4*exp(-x^2/2)'; initial.temperature = 0.5; final.stiffness = 0.5; final.position = 0.5
            """)
    void aRampHasTheFidelityOfAFixedGrid(double fidelity, String keys) throws IOException {
        JsonObject result = agreed(invoke("design", scenario(RAMP + keys)));
        assertThat(result.get("fidelity").getAsDouble()).isCloseTo(fidelity, within(1e-6));
    }

    @Test
    void kicksActAboutTheMovingCentreOnAThermalState() throws IOException {
        Path scenario = scenario("system.quartic = 0.05; initial.stiffness = 0.5; initial.occupation = 0.5; "
                + "final.stiffness = 0.125; final.position = 1; "
                + "protocol.type = 'formula'; protocol.duration = 1; protocol.variance = '1 + tau'");
        assertThat(agreed(invoke("design", scenario)).get("fidelity").getAsDouble())
                .isCloseTo(0.8444734, within(1e-6));
    }

    @Test
    void aStateTooHotForTheGridIsSaidToBeLeftOut() throws IOException {
        Invocation run = invoke("design", "validation/cases/sag.toml");
        agreed(run);
        assertThat(run.out()).contains("The routes wave and nelson are left out", "levels");
    }

    @ParameterizedTest
    @CsvSource({
        "polynomial, final.position=0",
        "polynomial, initial.occupation=0",
        "polynomial, bath.damping=0 bath.heating=0",
        "quartic, final.position=0",
        "quartic, initial.occupation=0",
        "quartic, bath.damping=0 bath.heating=0",
        "excited-state, final.position=0",
        "excited-state, bath.damping=0 bath.heating=0",
        "condensate, final.position=0"
    })
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aKeyThatChangesNothingKeepsTheResults(String example, String settings) throws IOException {
        Path file = Files.writeString(
                folder.resolve("example.toml"),
                Files.readString(Path.of("ensembles", example + ".toml"))
                        + "[record]\npoints = 9\nhold = 0.3\nhold_points = 2\n");
        JsonObject plain = agreed(invoke("design", file));
        double[] variance = column("wave_variance");
        double[] energy = column("energy");
        JsonObject wider = agreed(invoke("design", file, settings.split(" ")));
        assertThat(column("position")).containsOnly(0);
        assertThat(wider.get("verdict")).isEqualTo(plain.get("verdict"));
        // Each grid is held to 1e-5.
        for (String name : List.of("fidelity", "excitation")) {
            assertThat(wider.get(name).getAsDouble())
                    .as(name)
                    .isCloseTo(plain.get(name).getAsDouble(), within(2e-5));
        }
        assertThat(column("wave_variance")).containsExactly(variance, within(2e-5 * variance[0]));
        assertThat(column("energy")).containsExactly(energy, within(2e-5 * energy[0]));
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aBathHasSixRoutesThatAgree() throws IOException {
        Invocation run = invoke(
                "run",
                "validation/cases/bath.toml",
                "ensemble.trajectories=10000",
                "record.points=9",
                "record.hold=1",
                "record.hold_points=3");
        agreed(run);
        assertThat(run.out()).contains("variance, langevin, ermakov, wigner, wave, nelson");
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void nelsonsPathsFollowALevelWithANodeInAMovingQuarticTrap() throws IOException {
        Invocation run = invoke(
                "run",
                scenario(RAMP + "system.quartic = 0.05; initial.level = 1; final.stiffness = 0.3; final.position = 1"),
                "ensemble.trajectories=10000",
                "record.hold=0.5");
        agreed(run);
        assertThat(run.out()).contains("wave, nelson");
    }
}

package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Reference;
import org.nelsonsim.internal.store.Checkpoint;

/**
 * Release 0.1.0 wrote these checkpoints in the middle of a batch, and the series when it ran each scenario to its end.
 * Another processor may differ in the last bits, so numbers need agree to 1e-6 only.
 */
class ReleasedCheckpointsTest {
    @TempDir
    Path folder;

    private Path resume(String name, long allSteps) throws IOException {
        Path stored = Path.of("src", "test", "resources", "checkpoints-0.1.0", name);
        long kept = Checkpoint.read(Files.copy(stored.resolve(Checkpoint.NAME), folder.resolve(Checkpoint.NAME)))
                .pathSteps();

        Invocation resumed = Invocation.of("resume", folder, "--no-figures");

        assertThat(kept).isPositive();
        assertThat(Invocation.json(folder.resolve("run.json")).get("path_steps").getAsLong())
                .as(resumed.err())
                .isEqualTo(allSteps - kept);
        return stored;
    }

    @ParameterizedTest
    @ValueSource(strings = {"excited-level", "quartic-trap"})
    void anEnsembleThatAWaveGuidesGoesOnWithItsWork(String name) throws IOException {
        assertSameSeries(resume(name, 5_283_300), "nelson_variance");
    }

    @Test
    void aRunThatNamesNoSchemeKeepsTheOneThatItBeganWith() throws IOException {
        assertSameSeries(resume("default-scheme", 6_062_100), "nelson_variance");
    }

    @Test
    void aNewRunThatNamesNoSchemeStillHasThatFieldInItsScenario() throws IOException {
        Invocation.of(
                "run", "ensembles/quartic.toml", "--set=ensemble.trajectories=1024", "--no-figures", "--out", folder);

        assertThat(Invocation.json(folder.resolve("result.json"))
                        .getAsJsonObject("scenario")
                        .getAsJsonObject("ensemble")
                        .get("scheme")
                        .getAsString())
                .isEqualTo("heun");
    }

    @Test
    void aBeadKeepsTheWorkAlongItsPaths() throws IOException {
        assertSameSeries(resume("bead-with-work", 21_052_900), "langevin_variance");

        JsonObject found = Invocation.json(folder.resolve("result.json")).getAsJsonObject("thermodynamics");
        assertThat(found.get("mean_work").getAsDouble()).isCloseTo(2.0116371930053964e-21, withinPercentage(1e-4));
        assertThat(found.get("mean_heat").getAsDouble()).isCloseTo(-1.9975115798302205e-21, withinPercentage(1e-4));
    }

    private void assertSameSeries(Path stored, String column) {
        List<Reference> found = Reference.read(folder.resolve("series.csv"));
        List<Reference> expected = Reference.read(stored.resolve("series.csv"));
        assertThat(found).isNotEmpty().hasSameSizeAs(expected);
        for (int row = 0; row < found.size(); row++) {
            assertThat(found.get(row).get(column)).isCloseTo(expected.get(row).get(column), withinPercentage(1e-4));
        }
    }
}

package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.store.Checkpoint;

/** Opens the kinds of files that release 0.2.0 was the first to store. */
class StoredKindsTest {
    private static final Path STORED = Path.of("validation", "stored", "0.2.0");

    @TempDir
    Path folder;

    private static List<Path> filesIn(Path top) throws IOException {
        try (Stream<Path> all = Files.walk(top)) {
            return all.filter(Files::isRegularFile).map(top::relativize).toList();
        }
    }

    private void copy(Path stored) throws IOException {
        for (Path file : filesIn(stored)) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.copy(stored.resolve(file), folder.resolve(file));
        }
    }

    private void assertSameResult(Path stored) throws IOException {
        for (Path file : filesIn(stored)) {
            if (file.toString().endsWith(".csv")) {
                StoredFilesTest.assertSameTable(folder.resolve(file), stored.resolve(file));
            } else if (file.toString().endsWith(".json")) {
                assertThat(StoredFilesTest.fields("", Invocation.json(folder.resolve(file))))
                        .containsAll(StoredFilesTest.fields("", Invocation.json(stored.resolve(file)))
                                .toList());
            }
        }
    }

    private static long steps(Path result) throws IOException {
        return Invocation.json(result.resolve("run.json")).get("path_steps").getAsLong();
    }

    @ParameterizedTest
    @ValueSource(strings = {"equation", "moving-trap", "two-axes", "refined", "anharmonic"})
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void theRunGoesOnWithAllItsWorkAndEndsAsTheStoredOne(String kind) throws IOException {
        Path result = STORED.resolve(kind).resolve("result");
        copy(STORED.resolve(kind).resolve("unfinished-run"));
        long kept = Checkpoint.read(folder.resolve(Checkpoint.NAME)).pathSteps();

        Invocation resumed = Invocation.of("resume", folder, "--no-figures");

        assertThat(resumed.exit()).as(resumed.out() + resumed.err()).isZero();
        assertThat(kept).isPositive();
        assertThat(steps(folder)).isEqualTo(steps(result) - kept);
        assertSameResult(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"equation", "moving-trap", "two-axes", "refined", "anharmonic"})
    void aFinishedRunGivesItsVerdictAgain(String kind) throws IOException {
        copy(STORED.resolve(kind).resolve("result"));

        assertThat(Invocation.of("resume", folder).out()).contains("finished already, with the verdict pass");
    }

    private int onTracks(Object... command) {
        return Invocation.of(Stream.concat(
                                Stream.of(command),
                                Stream.of(
                                        "--data=" + STORED.resolve("tracks/trace.csv"),
                                        "--frame-interval=2.5ms",
                                        "--period=80ms",
                                        "--reset=30ms",
                                        "--no-figures",
                                        "--out=" + folder))
                        .toArray())
                .exit();
    }

    @Test
    void aCheckReplacesTheStoredOneWithTheSameNumbers() throws IOException {
        copy(STORED.resolve("tracks/result"));
        Path scenario = STORED.resolve("tracks/scenario.toml");

        // A hundred repeats are too few to tell the protocol from a jump.
        assertThat(onTracks("check", scenario, "--exposure=2ms", "--localisation-error=5nm", "--fit=gain"))
                .isEqualTo(ExitCode.INCONCLUSIVE);
        assertSameResult(STORED.resolve("tracks/result"));

        onTracks("check", scenario, "--exposure=1ms", "--localisation-error=5nm", "--fit=gain");
        assertThatThrownBy(() -> assertSameResult(STORED.resolve("tracks/result")))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aViewReplacesTheStoredOneWithTheSameNumbers() throws IOException {
        copy(STORED.resolve("tracks/view"));

        assertThat(onTracks("view")).isZero();
        assertSameResult(STORED.resolve("tracks/view"));
    }
}

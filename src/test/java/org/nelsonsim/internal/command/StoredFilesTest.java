package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.Reference;
import org.nelsonsim.internal.store.Checkpoint;

/** Opens what each release stored. Another processor may differ in the last bits, so numbers need agree to 1e-6 only. */
class StoredFilesTest {
    @TempDir
    Path folder;

    static Stream<Path> releases() throws IOException {
        try (Stream<Path> all = Files.list(Path.of("validation", "stored"))) {
            return all.filter(release -> Files.exists(release.resolve("scenario.toml"))).toList().stream();
        }
    }

    private Path copyOf(Path stored) throws IOException {
        for (String name : stored.toFile().list()) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
        return folder;
    }

    /** Columns may have been added. */
    static void assertSameTable(Path found, Path stored) {
        List<Reference> rows = Reference.read(found);
        List<Reference> expected = Reference.read(stored);
        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (String column : expected.get(0).cells().keySet()) {
            boolean numeric = expected.stream().allMatch(row -> row.text(column).matches("[-\\d.e]+"));
            double scale = numeric
                    ? expected.stream()
                            .mapToDouble(row -> Math.abs(row.get(column)))
                            .max()
                            .orElseThrow()
                    : 0;
            for (int i = 0; i < rows.size(); i++) {
                if (numeric) {
                    assertThat(rows.get(i).get(column))
                            .as(column)
                            .isCloseTo(expected.get(i).get(column), within(1e-6 * scale));
                } else {
                    assertThat(rows.get(i).text(column))
                            .isEqualTo(expected.get(i).text(column));
                }
            }
        }
    }

    static Stream<String> fields(String path, JsonElement json) {
        if (json.isJsonArray()) {
            return json.getAsJsonArray().asList().stream().flatMap(item -> fields(path + "[]", item));
        }
        return json.isJsonObject()
                ? json.getAsJsonObject().entrySet().stream()
                        .flatMap(field -> fields(path + "." + field.getKey(), field.getValue()))
                : Stream.of(path);
    }

    private void assertSameResult(Path release) throws IOException {
        for (String name : List.of("series.csv", "paths.csv", "langevin_paths.csv")) {
            assertSameTable(folder.resolve(name), release.resolve("result").resolve(name));
        }
        for (String name : List.of("result.json", "run.json")) {
            assertThat(fields("", Invocation.json(folder.resolve(name))))
                    .containsAll(
                            fields("", Invocation.json(release.resolve("result").resolve(name)))
                                    .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theScenarioGivesItsResultInPlaceOfTheStoredOne(Path release) throws IOException {
        copyOf(release.resolve("result"));
        assertThat(Invocation.of("resume", folder).out()).contains("finished already, with the verdict pass");

        assertThat(Invocation.of("run", release.resolve("scenario.toml"), "--no-figures", "--out", folder)
                        .exit())
                .isZero();

        assertSameResult(release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theStoredProtocolIsReadAsATable(Path release) {
        Invocation replay = Invocation.of(
                "design",
                release.resolve("scenario.toml"),
                "--set=protocol.file=result/protocol.csv",
                "--set=protocol.time_unit=s",
                "--set=protocol.unit=N/m",
                "--no-figures",
                "--out",
                folder);

        assertThat(replay.exit()).as(replay.err()).isZero();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theRunGoesOnWithAllItsWork(Path release) throws IOException {
        long kept = Checkpoint.read(copyOf(release.resolve("unfinished-run")).resolve(Checkpoint.NAME))
                .pathSteps();
        long all = Invocation.json(release.resolve("result/run.json"))
                .get("path_steps")
                .getAsLong();

        Invocation resumed = Invocation.of("resume", folder, "--no-figures");

        assertThat(resumed.err()).isEmpty();
        assertThat(resumed.exit()).isZero();
        assertThat(kept).isGreaterThan(all / 2);
        assertThat(Invocation.json(folder.resolve("run.json")).get("path_steps").getAsLong())
                .isEqualTo(all - kept);
        assertSameResult(release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theSweepGoesOnWithItsSecondCase(Path release) throws IOException {
        Invocation resumed = Invocation.of("resume", copyOf(release.resolve("unfinished-sweep")));

        assertThat(resumed.err()).isEmpty();
        assertThat(resumed.out().lines().filter(line -> line.contains("pass")))
                .singleElement()
                .asString()
                .startsWith("2");
        assertSameTable(folder.resolve("sweep.csv"), release.resolve("sweep.csv"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void anotherSeedWouldNotPassForTheStoredResult(Path release) {
        Invocation.of(
                "run", release.resolve("scenario.toml"), "--set=ensemble.seed=8", "--no-figures", "--out", folder);

        assertThatThrownBy(() -> assertSameResult(release))
                .isInstanceOf(AssertionError.class)
                .hasMessageMatching("(?s).*(langevin|nelson)_.*");
    }
}

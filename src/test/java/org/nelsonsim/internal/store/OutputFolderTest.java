package org.nelsonsim.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.numerics.Digits;

class OutputFolderTest {
    @TempDir
    Path folder;

    private static void write(Path path, Map<String, Content> files) {
        try (OutputFolder output = new OutputFolder(path, List.of(), List.of())) {
            output.write(files);
        }
    }

    @Test
    void aWriteThatFailsLeavesTheLastGoodFiles() throws IOException {
        write(folder, Map.of("a.csv", Content.of("old"), "b.csv", Content.of("old")));
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("a.csv", Content.of("new"));
        files.put("c.csv", stream -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> write(folder, files))
                .isInstanceOf(JobAbortedException.class)
                .hasMessageContaining("Free some space");
        assertThat(folder.resolve("a.csv")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".nelson-files", ".nelson-lock", "a.csv", "b.csv");
    }

    @Test
    void aListThatPointsOutsideTheFolderIsNotObeyed() throws IOException {
        Path outside = Files.writeString(folder.resolve("precious"), "kept");
        Path inside = Files.createDirectory(folder.resolve("out"));
        Files.writeString(inside.resolve(".nelson-files"), "../precious\n" + outside + "\n");

        write(inside, Map.of("a.csv", Content.of("new")));

        assertThat(outside).hasContent("kept");
    }

    /** Fails each rename and deletion some times before it lets it through, as a virus scanner does. */
    private static Disk failing(int times) {
        return new Disk() {
            private int failures;

            private void hold(Path file) throws IOException {
                if (failures++ < times) {
                    throw new AccessDeniedException(file.toString());
                }
                failures = 0;
            }

            @Override
            void renameOnce(Path from, Path to) throws IOException {
                hold(to);
                super.renameOnce(from, to);
            }

            @Override
            void deleteOnce(Path file) throws IOException {
                hold(file);
                super.deleteOnce(file);
            }

            @Override
            void pause(long millis) {}
        };
    }

    @Test
    void aRenameThatFailsIsTriedAgainButNotForEver() {
        write(folder, Map.of("a.csv", Content.of("old"), "b.csv", Content.of("old")));

        try (OutputFolder output = new OutputFolder(folder, List.of(), List.of(), failing(8))) {
            output.write(Map.of("a.csv", Content.of("new")));
        }

        assertThat(folder.resolve("a.csv")).hasContent("new");
        assertThat(folder.resolve("b.csv")).doesNotExist();
        assertThatThrownBy(() -> new OutputFolder(folder, List.of(), List.of(), failing(9)))
                .isInstanceOf(JobAbortedException.class);
    }

    /** A write of two files renames five times: the list twice, the two files, and the list. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void afterAKillAtAnyRenameTheFilesAreStillNelsons(int renames) {
        write(folder, Map.of("a.csv", Content.of("old"), "b.csv", Content.of("old")));
        Disk killed = new Disk() {
            private int left = renames;

            @Override
            void renameOnce(Path from, Path to) throws IOException {
                if (left-- == 0) {
                    throw new CancellationException();
                }
                super.renameOnce(from, to);
            }
        };
        try (OutputFolder output = new OutputFolder(folder, List.of(), List.of(), killed)) {
            assertThatThrownBy(() -> output.write(Map.of("a.csv", Content.of("new"), "c.csv", Content.of("new"))))
                    .isInstanceOf(CancellationException.class);
        }

        write(folder, Map.of("a.csv", Content.of("last")));

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".nelson-files", ".nelson-lock", "a.csv");
    }

    @Test
    void aFileThatChangesDuringTheWorkIsNotReplaced() throws IOException {
        write(folder, Map.of("a.csv", Content.of("old")));
        try (OutputFolder output = new OutputFolder(folder, List.of("a.csv"), List.of())) {
            Files.writeString(folder.resolve("a.csv"), "odd");

            assertThatThrownBy(() -> output.write(Map.of("a.csv", Content.of("new"))))
                    .hasMessageContaining("has changed since");
        }
        assertThat(folder.resolve("a.csv")).hasContent("odd");
    }

    @Test
    void inAListOfFormatOneTheTimesTellWhatHasChanged() throws IOException {
        Path list = Files.writeString(folder.resolve(".nelson-files"), "# format 1: the files\na.csv\nb.csv\n");
        Files.setLastModifiedTime(list, FileTime.fromMillis(1_000_000));
        Files.setLastModifiedTime(Files.writeString(folder.resolve("a.csv"), "old"), FileTime.fromMillis(999_000));
        Files.writeString(folder.resolve("b.csv"), "edited");

        assertThatThrownBy(() -> write(folder, Map.of("b.csv", Content.of("new"))))
                .hasMessageContaining("has changed since");
        write(folder, Map.of("c.csv", Content.of("new")));

        assertThat(folder.resolve("a.csv")).doesNotExist();
        assertThat(folder.resolve("b.csv")).hasContent("edited");
        assertThat(list).content().startsWith("# format 2");
    }

    @Test
    void aListOfALaterFormatIsRefused() throws IOException {
        Files.writeString(folder.resolve(".nelson-files"), "# format 3: the files\n");

        assertThatThrownBy(() -> write(folder, Map.of())).hasMessageContaining("not 3. Update Nelson");
    }

    @Test
    void doublesReadBackExactly() {
        new SplittableRandom(1)
                .longs(200_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value ->
                        assertThat(Double.parseDouble(Digits.exact(value))).isEqualTo(value));
        assertThat(Digits.exact(2e23)).isEqualTo("2.0e23");
    }
}

package org.nelsonsim.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nelsonsim.internal.numerics.Digits;

class OutputFolderTest {
    @TempDir
    Path folder;

    private static void write(Path path, Map<String, Content> files) {
        try (OutputFolder output = new OutputFolder(path, List.of())) {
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

        assertThatThrownBy(() -> write(folder, files)).isInstanceOf(Halt.class).hasMessageContaining("Free some space");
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

package org.nelsonsim.internal.report;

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
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;

class OutputFolderTest {
    @TempDir
    Path folder;

    @Test
    void aWriteThatFailsLeavesTheLastGoodFiles() throws IOException {
        new OutputFolder(folder, List.of())
                .write(Map.of("a.csv", OutputFolder.Content.of("old"), "b.csv", OutputFolder.Content.of("old")));
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("a.csv", OutputFolder.Content.of("new"));
        files.put("c.csv", stream -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> new OutputFolder(folder, List.of()).write(files))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Free some space");
        assertThat(folder.resolve("a.csv")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".nelson-files", "a.csv", "b.csv");
    }

    @Test
    void aListThatPointsOutsideTheFolderIsNotObeyed() throws IOException {
        Path outside = Files.writeString(folder.resolve("precious"), "kept");
        Path inside = Files.createDirectory(folder.resolve("out"));
        Files.writeString(inside.resolve(".nelson-files"), "../precious\n" + outside + "\n");

        new OutputFolder(inside, List.of()).write(Map.of("a.csv", OutputFolder.Content.of("new")));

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

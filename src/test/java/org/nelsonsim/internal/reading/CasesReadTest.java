package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CasesReadTest {
    @Test
    void everyCaseIsASystem() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("validation/cases"))) {
            assertThat(files.filter(file -> !file.endsWith("suite.toml")).toList())
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(
                                    ScenarioFile.read(file, List.of()).system())
                            .isPresent());
        }
    }
}

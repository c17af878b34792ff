package org.nelsonsim.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
    /** The JVM silently ignores a compile command for a class that does not exist. */
    @ParameterizedTest
    @ValueSource(strings = {"nelson", "nelson.cmd"})
    void theLauncherNamesTheClassOfTheVectorLoops(String launcher) throws IOException {
        assertThat(Files.readString(Path.of(launcher)))
                .contains(Kernels.of(true).paths().getClass().getName() + "::*");
    }
}

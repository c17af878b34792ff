package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.sde.Kernel;

class LauncherTest {
    @TempDir
    Path folder;

    /** Java ignores a hint for a class that does not exist, so a rename would only slow the start. */
    @ParameterizedTest
    @ValueSource(strings = {"nelson", "nelson.cmd"})
    void theCompilerHintsNameAClassThatExists(String launcher) throws IOException {
        List<String> classes = Pattern.compile("(org\\.nelsonsim[\\w.]+)::")
                .matcher(Files.readString(Path.of(launcher)))
                .results()
                .map(match -> "/" + match.group(1).replace('.', '/') + ".class")
                .toList();

        assertThat(classes).isNotEmpty().allMatch(name -> LauncherTest.class.getResource(name) != null);
    }

    @Test
    void aVectorModuleThatCannotBeLoadedAndAMissingInstructionAreReported() throws Exception {
        assertThat(design("-XX:-UseFMA"))
                .contains("could not load the module jdk.incubator.vector", "no fused multiply-add");
    }

    @Test
    void withTheManifestsExportTheModuleLoadsWithNoWarning() throws Exception {
        assertThat(design("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
                .doesNotContain("incubator");
        assertThat(Invocation.json(folder.resolve("run.json")).get("kernel").getAsString())
                .isEqualTo(Kernel.fastest().name().toLowerCase(Locale.ROOT));
    }

    private String design(String javaOption) throws Exception {
        return Invocation.finish(Invocation.forked(
                        List.of(javaOption),
                        "design",
                        "ensembles/polynomial.toml",
                        "--set=validation.routes=[variance,ermakov]",
                        "--no-figures",
                        "--quiet",
                        "--out",
                        folder))
                .out();
    }
}

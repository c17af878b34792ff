package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;

class ScenarioFileTest {
    private static final String POLYNOMIAL = Runs.EXPANSION + "type = \"polynomial\"\nduration = 1\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "lamda = 1 | test.toml:8: unknown key \"lamda\" in [protocol]. Did you mean \"lambda\"?",
                "lambda = 1 | test.toml:8: the type \"polynomial\" would ignore \"lambda\"",
                "seed = 1 | test.toml:8: unknown key \"seed\" in [protocol]. Move it to [ensemble].",
                "duration = 2 | test.toml:8: not valid TOML",
                "kicks = True | Write true and false in lower case",
                "kicks = 'no' | test.toml:8: protocol.kicks must be true or false",
                "[ensamble] | test.toml:8: unknown table \"ensamble\". Did you mean \"ensemble\"?",
                "[[ensemble]] | test.toml:8: ensemble must be a table",
                "[protocol.extra] | test.toml:8: unknown key \"extra\"",
                "[ensemble]; dt = nan | test.toml:9: ensemble.dt must be a finite number, not NaN",
                "[ensemble]; dt = -1 | test.toml:9: ensemble.dt must be a positive number, not -1",
                "[ensemble]; dt = 0,5 | decimal point",
                "[ensemble]; dt = '0.5' | Remove the quotes",
                "[ensemble]; scheme = euler | need quotes",
                "[ensemble]; scheme = 'euler' | Did you mean \"euler-maruyama\"?",
                "[ensemble]; trajectories = 1.5 | test.toml:9: ensemble.trajectories must be a whole number",
                "[ensemble]; trajectories = 1 | must be at least 2",
                "[ensemble]; trajectories = 2e12 | limit of 1,000,000,000,000",
                "[wave]; points = 1000 | test.toml:9: wave.points must be a power of two, not 1000. Take 512 or 1024.",
                "[record]; points = 1e5 | limit of 100,000",
                "[record]; paths = 1e5 | limit of 10,000,000 kept values",
                "[system]; mass = 0 | test.toml:9: system.mass must be a positive number",
                "[validation]; false_alarm_rate = 1 | between 0 and 1",
                "[validation]; require = [] | no run could fail",
                "[validation]; routes = ['wav'] | Did you mean \"wave\"?"
            })
    void namesFileLineCauseAndRemedy(String added, String message) {
        assertThatThrownBy(() -> Runs.scenario(POLYNOMIAL + added.replace("; ", "\n")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.toml:")
                .hasMessageContaining(message);
    }

    @Test
    void aTrapHasExactlyOneName() {
        assertThatThrownBy(() -> Runs.scenario(POLYNOMIAL.replace("variance = 1", "variance = 1\nstiffness = 0.5")))
                .hasMessageStartingWith("test.toml:3: [initial] names its trap twice");
        assertThatThrownBy(() -> Runs.scenario(POLYNOMIAL.replace("variance = 2", "")))
                .hasMessageStartingWith("test.toml:3: the final trap is missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variance = 0.25",
                "stiffness = 18",
                "classical_stiffness = 15",
                "angular_frequency = 3",
                "frequency = 0.477464829275686"
            })
    void allNamesOfATrapAgree(String name) {
        Scenario scenario = Runs.scenario(
                POLYNOMIAL.replace("variance = 1", name), "system.hbar=3", "system.mass=2", "system.drag=5");

        assertThat(scenario.protocol().transition().initial().variance()).isCloseTo(0.25, within(1e-14));
    }

    @Test
    void aNewerFormatIsRefusedBeforeItsKeys() {
        assertThatThrownBy(() -> Runs.scenario("format = 2\nnew = 1\n" + POLYNOMIAL))
                .hasMessageContaining("test.toml:1: this release reads format 1, not 2");
    }

    @Test
    void overridesNeedNoQuotesAndAreBlamedByName() {
        Scenario scenario = Runs.scenario(
                POLYNOMIAL,
                "ensemble.trajectories=2e4",
                "validation.routes=[wave, ermakov]",
                "title=a=b",
                "protocol.duration=.5");

        assertThat(scenario.ensemble().trajectories()).hasValue(20_000);
        assertThat(scenario.validation().routes()).containsExactly(Route.ERMAKOV, Route.WAVE);
        assertThat(scenario.title()).isEqualTo("a=b");
        assertThat(scenario.protocol().duration()).isEqualTo(0.5);
        assertThatThrownBy(() -> Runs.scenario(POLYNOMIAL, "ensemble.sed=2"))
                .hasMessageStartingWith("test.toml: --set ensemble.sed: unknown key");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-8, false", "windows-1252, false"})
    void readsWhatEditorsSave(String charset, boolean mark, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("saved.toml");
        Files.writeString(
                file,
                (mark ? "\uFEFF" : "") + ("title = 'Rémi µ'\n" + POLYNOMIAL).replace("\n", "\r\n"),
                Charset.forName(charset));

        assertThat(ScenarioFile.read(file, List.of()).scenario().title()).isEqualTo("Rémi µ");
    }

    @Test
    void utf16NeedsNoByteOrderMark(@TempDir Path folder) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path file = Files.writeString(folder.resolve("saved.toml"), "title = 'κ'\n" + POLYNOMIAL, charset);
            assertThat(ScenarioFile.read(file, List.of()).scenario().title()).isEqualTo("κ");
        }
        Path binary = Files.write(folder.resolve("saved.toml"), new byte[] {'P', 'K', 3, 4, 0, 0});
        assertThatThrownBy(() -> ScenarioFile.read(binary, List.of())).hasMessageContaining("Save it as text in UTF-8");
    }

    @Test
    void everyBundledScenarioIsListed() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("ensembles"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".toml")).map(TextFile::stem))
                    .containsExactlyInAnyOrderElementsOf(Examples.NAMES);
        }
    }

    @Test
    void aMessageStaysOneShortLineWhateverItQuotes() {
        assertThatThrownBy(() -> Examples.read("measured-table", "protocol.file=a\nb" + "c".repeat(3000)))
                .message()
                .hasSizeLessThan(1000)
                .contains("there is no file", "a bccc")
                .endsWith("the scenario's folder.");
    }
}

package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the summary says of the waveform, of the stationary states, and of keys that do less than they seem to. */
class SummaryTest {
    @TempDir
    Path folder;

    private Invocation design(String file, String... settings) {
        return Invocation.of(Stream.concat(
                        Stream.of("design", file + ".toml", "--no-figures", "--out", folder.toString()),
                        Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    @Test
    void aWaveformThatSwitchesTheTrapOffFailsPlayback() throws IOException {
        Invocation plain = design("validation/faults/export-trap-off");
        JsonObject result = Invocation.json(folder.resolve("result.json"));

        assertThat(plain.exit()).isZero();
        assertThat(plain.out().lines().filter(line -> line.startsWith("PASS")))
                .singleElement()
                .asString()
                .contains("does NOT arrive");
        assertThat(result.get("playback").getAsString()).isEqualTo("fail");
        // A ground state that flies freely for ωt = π keeps a fidelity of (1 + π²/4)^(−1/2).
        assertThat(result.getAsJsonObject("export").get("fidelity").getAsDouble())
                .isCloseTo(1 / Math.sqrt(1 + Math.PI * Math.PI / 4), within(1e-3));
        assertThat(design("validation/faults/export-trap-off", "validation.require=[playback]")
                        .exit())
                .isOne();
        assertThat(design("validation/faults/export-trap-off", "validation.require=[playback]", "export.bits=28")
                        .exit())
                .isZero();
    }

    @Test
    void playbackNeedsAWaveformThatCanBeJudged() throws IOException {
        design("ensembles/polynomial");

        assertThat(Invocation.json(folder.resolve("result.json"))
                        .get("playback")
                        .isJsonNull())
                .isTrue();
        design("ensembles/polynomial", "validation.require=[playback]").assertRefused("Add an [export]");
        assertThat(design(
                                "ensembles/quartic",
                                "record.hold=0",
                                "export.rate=1000",
                                "export.per_volt=1",
                                "validation.min_fidelity=0.5",
                                "validation.require=[playback]")
                        .exit())
                .isZero();
    }

    @Test
    void aConverterThatCannotHoldTheInitialTrapFailsPlayback() {
        Invocation closing = design(
                "validation/faults/export-trap-off",
                "initial.frequency=2.5 Hz",
                "final.frequency=250 Hz",
                "validation.require=[playback]");

        assertThat(closing.exit()).isOne();
    }

    @Test
    void itGivesTheStationaryStateAndItsMirrorImage() {
        assertThat(design("validation/faults/attractive-double-well", "record.hold=0")
                        .out())
                .contains(
                        "centre 2.01994, width 0.62487, energy 1.74873",
                        "its mirror image, centred at x = -2.02, is as low");
    }

    @ParameterizedTest
    @CsvSource({
        "phase-optimal, system.potential=0.01*x, optimum is designed for the harmonic trap",
        "phase-optimal, system.coupling=0.1, ignores the coupling",
        "quartic, system.potential=0.01*x, ignores the potential",
        "polynomial, system.drag=2, damps nothing",
        "condensate, protocol.correction=scaling, the interaction is driven too",
        "polynomial, protocol.correction=ermakov, correction has no effect",
        "polynomial, protocol.kicks=false, kicks has no effect",
        "polynomial, ensemble.scheme=exact, takes Heun's",
        "optical-tweezers, system.viscosity=1e-8 Pa s, inertia"
    })
    void itSaysWhatAKeyDoesNotDo(String example, String setting, String note) {
        assertThat(design("ensembles/" + example, setting, "record.hold=0").out())
                .contains(note);
    }

    @ParameterizedTest
    @ValueSource(strings = {"polynomial", "optical-tweezers"})
    void aPlainScenarioHasNoSuchNote(String example) {
        assertThat(design("ensembles/" + example).out())
                .contains("PASS")
                .doesNotContain("no effect", "ignores", "damps", "inertia");
    }

    @Test
    void itGivesWhatWasRunAndTheOutcomeBesideTheTarget() {
        // After the quench s = cos²(t/2) + 4 sin²(t/2), which is 1.68955 at t = 1.
        assertThat(design("ensembles/quench").out())
                .containsPattern("variance +from 1 to 1.6895\\d .*the target is 2\n");
        assertThat(design("ensembles/rubidium-cooling", "record.hold=0").out())
                .contains("quantum, Rb87", "polynomial")
                .containsPattern("stiffness +between -")
                .containsPattern("goes down to \\S+ N/m");
        assertThat(design("ensembles/optical-tweezers").out()).contains("classical", "optimal, cost work");
    }

    @Test
    void aPlaybackThatMissesByItsMeanSaysSo() {
        assertThat(design("ensembles/dragging", "export.rate=100", "export.per_volt=1", "export.position_per_volt=1")
                        .out())
                .contains("as played gives a mean that is")
                .doesNotContain("a variance that is");
    }
}

package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Kick;

class SystemReadingTest {
    private static final String TRAPS = "initial.stiffness = 0.5; final.stiffness = 0.125; ";
    private static final String RAMP = "protocol.type = 'ramp'; protocol.duration = 1; ";

    @TempDir
    Path folder;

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

    /** The keys come first, and then the traps and a ramp unless the keys have their own. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bath.heating = 1; system.coupling = 2                           | 1 | a bath on a mean field
            initial.occupation = 1; system.coupling = 2                     | 1 | no thermal state
            final.level = 1; system.hartree = 2                             | 1 | no ladder
            initial.level = 1; initial.temperature = 2                      | 2 | a single level has no temperature
            initial.occupation = -1                                         | 1 | zero or a positive
            bath.damping = 1                                                | 1 | Add temperature
            bath.temperature = 1                                            | 1 | no effect without damping
            bath.heating = 1; system.kind = 'classical'                     | 1 | for a quantum particle
            system.gravity = 1; system.kind = 'classical'                   | 1 | gravity needs a mass
            initial.occupation = 1; system.kind = 'classical'               | 1 | no levels
            system.waist = 3                                                | 1 | no waist
            system.waist = 2.5; system.shape = 'gaussian'                   | 1 | final well is too shallow
            system.gravity = 1; system.shape = 'gaussian'; system.waist = 10 | 1 | final well has no bound state
            system.mean_field = 'crossover'; system.coupling = 1            | 1 | in place of coupling
            control.u.from = 0; control.u.to = 1                            | 1 | nothing uses the control
            control.kick.from = 0; system.potential = 'kick*x'              | 1 | another name
            control.u.max = 0.9; control.u.formula = 'sin(pi*tau)'; system.potential = 'u*x' | 1 | rises to 1,
            control.u.min = 1; control.u.from = 0; control.u.to = 2; system.potential = 'u*x' | 1 | falls to 0,
            validation.min_survival = 0.9                                   | 1 | finite depth
            ensemble.scheme = 'baoab'                                       | 1 | with a mass
            ensemble.start_variance = 2; final.position = 1                 | 1 | Remove start_variance
            validation.variance_tolerance = 0.1; system.kind = 'classical'; system.mass = 1 | 1 | would ignore
            protocol.position = 'tau'                                       | 1 | belongs to type
            protocol.end = 'free'                                           | 1 | would ignore
            protocol.shared = true                                          | 1 | nothing to share
            final.position = [1, 2]                                         | 1 | first axis alone
            initial.stiffness = [1, 2, 3, 4]; final.stiffness = 1           | 1 | lists 4 axes
            initial.stiffness = [1, 2]; final.stiffness = [1]               | 2 | lists 1 value
            initial.stiffness = [1, -2]; final.stiffness = 1                | 1 | on axis 2
            protocol.shared = true; initial.stiffness = [1, 2]; final.stiffness = 1 | 1 | in proportion
            protocol.duration = 0.3; protocol.type = 'polynomial'; final.position = 1 | 1 | through zero stiffness
            protocol.cost = 'time'; protocol.type = 'optimal'; final.position = 1 | 1 | Give displacement_max
            protocol.end = 'free'; protocol.type = 'optimal'; protocol.cost = 'work'; protocol.duration = 1 | 1 | a bead with no mass
            protocol.stiffness = '1'; protocol.type = 'formula'; protocol.duration = 1; initial.stiffness = [1, 2]; final.stiffness = 1 | 1 | cannot serve 2 axes
            """)
    void whatHasNoMeaningIsRefusedOnItsLine(String keys, int line, String reason) {
        String text = keys + "; " + (keys.contains("initial.stiffness") ? "" : TRAPS)
                + (keys.contains("protocol.type") ? "" : RAMP);

        assertThatThrownBy(() -> Systems.file(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("s.toml:" + line + ": ")
                .hasMessageContaining(reason);
    }

    @Test
    void aCommandThatTakesNoSuchSystemNamesTheKey() {
        assertThatThrownBy(Systems.file(TRAPS + "final.position = 1; " + RAMP)::scenario)
                .hasMessageStartingWith("s.toml:3: ")
                .hasMessageContaining("final.position");
        assertThat(Systems.file(TRAPS + RAMP + "initial.level = 2; system.quartic = 0")
                        .trap())
                .isPresent();
        assertThat(Systems.file(TRAPS + RAMP + "initial.level = 2; system.quartic = 1")
                        .trap())
                .isEmpty();
    }

    @Test
    void startAndTargetFollowTheBath() {
        String damped = TRAPS + RAMP + "bath.damping = 1; bath.temperature = 0.5; ";

        assertThat(Systems.system(damped + "initial.level = 0"))
                .extracting(TrapSystem::start, TrapSystem::target)
                .containsExactly(RestingState.GROUND, new RestingState.OfBath());
        assertThat(Systems.system(TRAPS + RAMP + "initial.temperature = 2"))
                .extracting(TrapSystem::start, TrapSystem::target)
                .containsExactly(new RestingState.Thermal(2), new RestingState.SamePopulations());
        assertThat(Systems.file(damped).notes())
                .anyMatch(note -> note.startsWith("Warning: the bath's k_BT is 0.5 ħω"));
        assertThat(Systems.file(damped.replace("temperature = 0.5", "temperature = 1"))
                        .notes())
                .isEmpty();
    }

    @Test
    void unitsBecomeSi() {
        String text =
                "system.mass = '2e-18 kg'; system.gravity = '9.81 m/s²'; bath.damping = '3 /ms'; bath.temperature = '1.6 uK'; "
                        + "bath.heating = '1e4 quanta/s'; initial.angular_frequency = '1000 rad/s'; final.frequency = '1 kHz'; "
                        + "protocol.type = 'ramp'; protocol.duration = '1 ms'; export.rate = '1 MHz'; export.per_volt = '1 pN/um/V'; "
                        + "export.position_per_volt = '40 um/V'";
        AxisScenario axis = Systems.file(text).system().orElseThrow().axes().get(0);
        Bath bath = ((Body.Quantum) axis.system().body()).bath();

        assertThat(axis.positionPerVolt()).hasValue(4e-5);
        assertThat(axis.system().potential().weight()).isCloseTo(1.962e-17, withinPercentage(1e-9));
        assertThat(bath.damping()).isEqualTo(3000);
        assertThat(bath.thermalEnergy()).isCloseTo(1.6e-6 * 1.380649e-23, withinPercentage(1e-9));
        assertThat(bath.heating()).isCloseTo(1e7 * 1.054571817e-34, withinPercentage(1e-6));
        assertThatThrownBy(() -> Systems.file(text.replace("3 /ms", "3 kHz"))).hasMessageContaining("uncertain by 2π");
    }

    private String table(String rows) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), rows.replace("; ", "\n"));
        return "protocol.type = 'table'; protocol.file = '" + file.toString().replace('\\', '/') + "'; ";
    }

    @Test
    void aTableGivesEveryChannel() throws IOException {
        Drive drive = Systems.system(
                        table(
                                        "t,stiffness,frequency,classical_stiffness,variance,kick,quartic,coupling,hartree,position,k; "
                                                + "0,0.5,,,,0,2,0,0,0,0; 1,0.3,,,,0,1,0,0,1,4; 1,0.3,,,,0.25,1,0,0,3,4; 2,0.125,,,,0,0.5,0,0,5,6")
                                + TRAPS
                                + "system.quartic = 2; system.potential = 'k*x'; control.k.from = 0; control.k.to = 6; final.position = 5")
                .drive();

        assertThat(drive.kicks()).containsExactly(new Kick(1, 0.25));
        assertThat(drive.before(1).position()).isEqualTo(1);
        assertThat(drive.after(1).position()).isEqualTo(3);
        assertThat(drive.after(0.5).stiffness()).isEqualTo(0.4);
        assertThat(drive.after(1.5).controls()).containsExactly(5);
        assertThat(drive.held().interactions().quartic()).isEqualTo(0.5);
    }

    @Test
    void anOwnTableMovesTheTrapWithNoFurtherKey() throws IOException {
        String rows =
                "t,stiffness,frequency,classical_stiffness,variance,kick,position; 0,1e-20,,,,0,0; 1,1e-20,,,,0,2e-6; 2,1e-20,,,,0,0";
        String keys =
                "system.species = 'Rb87'; initial.stiffness = '1e-20 N/m'; final.stiffness = '1e-20 N/m'; protocol.unit = 'N/m'; protocol.time_unit = 's'";

        assertThat(Systems.system(table(rows.replace("; 1,", "; 1e-3,").replace("; 2,", "; 2e-3,")) + keys)
                        .drive()
                        .after(1e-3)
                        .position())
                .isEqualTo(2e-6);
        assertThat(Systems.file(table("t,k,position; 0,0.5,0; 1,0.125,1") + TRAPS)
                        .notes())
                .anyMatch(note -> note.contains("set position_column = 3"));
    }

    @Test
    void aTablesPositionActsOnTheFirstAxisAlone() throws IOException {
        List<AxisScenario> axes = Systems.file(
                        table("t,a,b,position; 0,1,2,0; 1,1,2,4")
                                + "protocol.column = ['a', 'b']; initial.stiffness = [1, 2]; final.stiffness = [1, 2]; final.position = 4")
                .system()
                .orElseThrow()
                .axes();

        assertThat(axes)
                .extracting(axis -> axis.system().drive().after(0.5).position())
                .containsExactly(2.0, 0.0);
        assertThat(axes)
                .extracting(axis -> axis.system().drive().after(0.5).stiffness())
                .containsExactly(1.0, 2.0);
    }
}

package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.internal.units.Species;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;

class UnitsTest {
    static List<Reference> cooling() {
        return Reference.table("cooling");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6 ms | TIME | 0.006",
                "6ms | TIME | 0.006",
                "5 µs | TIME | 5e-6",
                "5 μs | TIME | 5e-6",
                "5 us | TIME | 5e-6",
                "2 MS | TIME | 0.002",
                "1.5×10^-3 s | TIME | 0.0015",
                "2.5 khz | FREQUENCY | 2500",
                "1 MHz | FREQUENCY | 1e6",
                "20 THz | FREQUENCY | 2e13",
                "−50 Hz | FREQUENCY | -50",
                "2π×250 Hz | ANGULAR_FREQUENCY | 1570.7963267948965",
                "2*pi*0.25 kHz | ANGULAR_FREQUENCY | 1570.7963267948965",
                "3 krad/s | ANGULAR_FREQUENCY | 3000",
                "1.2 pN/um | STIFFNESS | 1.2e-6",
                "1.2 pN µm⁻¹ | STIFFNESS | 1.2e-6",
                "0.05 pN/nm | STIFFNESS | 5e-5",
                "2 kg/s^2 | STIFFNESS | 2",
                "0.2 µm² | AREA | 2e-13",
                "1 cP | VISCOSITY | 1e-3",
                "1e-3 Pa·s | VISCOSITY | 1e-3",
                "22 °C | TEMPERATURE | 295.15",
                "1 MS/s | SAMPLE_RATE | 1e6",
                "±10 V | VOLTAGE | 10",
                "3 N/(m s) | SLEW | 3"
            })
    void readsWhatPeopleType(String text, Dimension dimension, double value) {
        assertThat(Quantity.parse(text, dimension, "key") / value).isCloseTo(1, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "final.frequency=2.5 | needs a unit too",
                "final.frequency=2π×2.5 Hz | is an angular frequency",
                "final.frequency=15 rad/s | uncertain by 2π",
                "final.frequency=15 1/s | uncertain by 2π",
                "final.frequency=2 mhz | ambiguous",
                "final.frequency=2,5 Hz | decimal point",
                "protocol.duration=6 mm | must be a time",
                "system.species=Rb | Rb85, Rb87",
                "system.mass=87 u | Keep one"
            })
    void neverGuesses(String override, String message) {
        assertThatThrownBy(() -> Runs.example("rubidium-cooling", override))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> Quantity.parse("250 Hz", Dimension.ANGULAR_FREQUENCY, "key"))
                .hasMessageContaining("uncertain by 2π");
    }

    @Test
    void speciesGoByTheirUsualNames() {
        assertThat(Stream.of("Rb87", "87Rb", "rb-87", "⁸⁷Rb").map(Species::mass))
                .allSatisfy(mass -> assertThat(mass).isCloseTo(1.4431609e-25, within(1e-31)));
        assertThat(Species.mass("40Ca+") + Species.mass("electron")).isCloseTo(Species.mass("Ca40"), within(1e-40));
        assertThat(Species.mass("electron")).isCloseTo(9.1093837e-31, within(1e-37));
    }

    @ParameterizedTest
    @MethodSource("cooling")
    void theCoolingOfRubidiumMatchesTheReferenceAndItsReducedForm(Reference row) {
        String routes = "validation.routes=[variance, ermakov]";
        FinishedRun si = Runs.design(
                Runs.example("rubidium-cooling", "protocol.duration=" + row.text("duration_ms") + " ms", routes));
        Protocol protocol = si.scenario().protocol();
        Trap initial = protocol.transition().initial();
        FinishedRun reduced = Runs.design(Runs.example(
                "polynomial",
                "final.variance=100",
                "protocol.duration=" + protocol.duration() * 2 * Math.PI * 250,
                routes));

        assertThat(si.costs().stiffnessMin() / initial.stiffness())
                .isCloseTo(row.get("min_stiffness_over_initial"), within(lastDigit(row, "min_stiffness_over_initial")));
        assertThat(si.costs().energy() / protocol.duration() / (Quantity.HBAR * initial.angularFrequency() / 2))
                .isCloseTo(row.get("mean_energy_over_initial"), within(lastDigit(row, "mean_energy_over_initial")));
        for (int i = 0; i < si.times().length; i++) {
            assertThat(si.variance(Route.ERMAKOV).orElseThrow()[i] / initial.variance())
                    .isCloseTo(reduced.variance(Route.ERMAKOV).orElseThrow()[i], within(1e-5));
        }
    }

    private static double lastDigit(Reference row, String column) {
        return new BigDecimal(row.text(column)).ulp().doubleValue() / 2;
    }

    @Test
    void weightsAndFormulasMeanTheSameInSi() {
        String rubidium =
                "system.species = 'Rb87'\ninitial.frequency = '250 Hz'\nfinal.frequency = '125 Hz'\n[protocol]\n";
        Scenario optimal =
                Runs.scenario(rubidium + "type = 'optimal'\ncost = 'work'\nlambda = 1\nmu = 0", "system.drag=3 kg/s");
        Protocol formula = Runs.scenario(
                        rubidium
                                + "type = 'formula'\nduration = '2 ms'\nfrequency = '0.25 - t/16'\nunit = 'kHz'\ntime_unit = 'ms'")
                .protocol();

        assertThat(optimal.protocol().duration() * 2 * Math.PI * 250).isCloseTo(Math.sqrt(2) - 1, within(1e-12));
        assertThat(Runs.design(optimal).verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(formula.particle().frequency(formula.stiffness().after(1e-3)))
                .isCloseTo(187.5, within(1e-10));
    }

    @Test
    void everyIsotopeHasItsPublishedMass() {
        assertThat(Reference.table("masses"))
                .hasSize(44)
                .allSatisfy(
                        row -> assertThat(Species.mass(row.text("isotope")) / Species.mass("electron") * 5.485799090e-4)
                                .as(row.text("isotope"))
                                .isCloseTo(row.get("mass"), within(5.01e-7)));
    }
}

package org.nelsonsim.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;

class DriveDesignTest {
    private static final String BEAD = "system.kind = 'classical'; ";
    private static final String OPENING = "initial.stiffness = 0.9; final.stiffness = 0.4; ";
    private static final String POLYNOMIAL = "protocol.type = 'polynomial'; protocol.duration = 6; ";

    private static void assertStartsWith(double[] state, double... expected) {
        assertThat(Arrays.copyOf(state, expected.length)).containsExactly(expected, within(1e-8));
    }

    @Test
    void thePolynomialSteersAgainstGravityOnlyIfAPositionIsNamed() {
        String text = "system.gravity = 3; " + OPENING + POLYNOMIAL;
        Systems.Particle atom = new Systems.Particle(0.5, 0, 1.5, 0, 0);
        double[] start = {-1.5 / 0.9, 0, 1, 0, 1};

        assertStartsWith(atom.follow(Systems.system(text + "final.position = 0").drive(), start), -1.5 / 0.4, 0);
        assertThat(Systems.system(text).drive().after(3).position()).isZero();
        assertThat(Systems.file(text).notes()).anyMatch(note -> note.contains("ignores gravity"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inABathThePolynomialEndsAtTheStationaryMeanAndWidth(boolean startsCold) {
        Drive drive = Systems.system("system.hbar = 1.3; system.mass = 0.7; system.gravity = 0.3; bath.damping = 0.4; "
                        + "bath.temperature = 2.5; initial.position = -1; final.position = 0.8; " + OPENING + POLYNOMIAL
                        + (startsCold ? "initial.occupation = 2" : ""))
                .drive();
        Systems.Particle atom = new Systems.Particle(0.7, 0.28, 0.21, 1.69 * 0.4 / (16 * 0.7 * 2.5), 0.28 * 2.5);
        double energy = 2.5 * 1.3 * Math.sqrt(0.9 / 0.7);
        double[] start = startsCold
                ? new double[] {-1 - 0.21 / 0.9, 0, energy / 0.9, 0, 0.7 * energy}
                : settled(atom, drive.initial());

        assertStartsWith(atom.follow(drive, start), Arrays.copyOf(settled(atom, drive.held()), 3));
        assertThat(drive.kicks()).isEmpty();
    }

    private static double[] settled(Systems.Particle particle, TrapSetting trap) {
        return particle.follow(new Drive(Knots.of(150), trap, (piece, time) -> trap, List.of()), 0, 0, 1, 0, 1);
    }

    @Test
    void withInertiaAVarianceIsFollowed() {
        String text = BEAD + "system.mass = 2; system.drag = 0.5; system.diffusion = 2; initial.stiffness = 1; ";
        Systems.Particle particle = new Systems.Particle(2, 0.5, 0, 0, 0.5);
        Drive polynomial = Systems.system(text + POLYNOMIAL + "final.stiffness = 0.5; final.position = 3")
                .drive();
        Drive kinked = Systems.system(
                        text
                                + "final.stiffness = 0.5; protocol.type = 'formula'; protocol.duration = 2; protocol.variance = '1 + tau'")
                .drive();

        assertStartsWith(particle.follow(polynomial, 0, 0, 1, 0, 2), 3, 0, 2, 0);
        assertStartsWith(particle.follow(kinked, 0, 0, 1, 0, 2), 0, 0, 2, 0.5);
    }

    @Test
    void withInertiaAFrequencyIsThatOfTheOscillation() {
        Drive drive = Systems.system(BEAD + "system.mass = 3; initial.angular_frequency = 2; final.frequency = 1; "
                        + "protocol.type = 'formula'; protocol.duration = 1; protocol.frequency = '2'")
                .drive();

        assertThat(drive.initial().stiffness()).isCloseTo(12, within(1e-12));
        assertThat(drive.after(0.5).stiffness()).isCloseTo(48 * Math.PI * Math.PI, within(1e-10));
        assertThat(drive.held().stiffness()).isCloseTo(12 * Math.PI * Math.PI, within(1e-10));
    }

    /** Schmiedl and Seifert's values, and the closed forms for dragging. */
    @ParameterizedTest
    @CsvSource({
        "free, 1, 1, 0, 1, 0.402918, 0.654508",
        "equilibrium, 1, 1, 0, 1, 0.432360, 0.5",
        "free, 1.3, 2, 3, 1.5, 4.178571, 0.65",
        "equilibrium, 1.3, 2, 3, 1.5, 7.8, 0.65"
    })
    void aBeadTakesTheLeastWork(
            String end, double drag, double stiffness, double distance, double duration, double work, double variance) {
        Drive drive = Systems.system(BEAD + "system.drag = " + drag + "; initial.stiffness = " + stiffness
                        + "; final.stiffness = 2; final.position = " + distance
                        + "; protocol.type = 'optimal'; protocol.cost = 'work'; "
                        + "protocol.duration = " + duration + "; protocol.end = '" + end + "'")
                .drive();
        // The trap is changed in many small jumps, each of which does the work of the change in mean energy.
        int steps = 20_000;
        double mean = 0;
        double spread = drag / stiffness;
        double sum = 0;
        TrapSetting before = drive.initial();
        for (int i = 0; i <= steps; i++) {
            TrapSetting trap = drive.after((i + 0.5) * duration / steps);
            sum += energy(trap, mean, spread) - energy(before, mean, spread);
            before = trap;
            double decay = i == steps ? 1 : Math.exp(-trap.stiffness() * duration / steps / drag);
            mean = trap.position() + (mean - trap.position()) * decay;
            spread = drag / trap.stiffness() + (spread - drag / trap.stiffness()) * decay * decay;
        }

        assertThat(sum).isCloseTo(work, within(1e-6));
        assertThat(spread).isCloseTo(variance, within(1e-6));
    }

    private static double energy(TrapSetting trap, double mean, double variance) {
        return trap.stiffness() * (variance + Math.pow(mean - trap.position(), 2)) / 2;
    }

    @ParameterizedTest
    @CsvSource({"0, 9", "0, -9", "0.7, 9", "1e-7, 9"})
    void theShortestMoveEndsAtRest(double damping, double distance) {
        Drive drive = Systems.system(
                        "system.gravity = 2; initial.stiffness = 2; final.stiffness = 2; final.position = " + distance
                                + "; bath.damping = " + damping
                                + "; bath.temperature = 5; protocol.type = 'optimal'; protocol.cost = 'time'; protocol.displacement_max = 0.25")
                .drive();

        assertStartsWith(
                new Systems.Particle(0.5, 0.5 * damping, 1, 0, 0).follow(drive, -0.5, 0, 1, 0, 1), distance - 0.5, 0);
        assertThat(drive.after(0).position()).isEqualTo(Math.copySign(0.25, distance));
        // (2/ω)√(d/δ) = 6, and damping can only slow the move.
        assertThat(drive.duration()).isBetween(6 - 1e-9, damping < 1e-6 ? 6 + 1e-9 : 9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                POLYNOMIAL,
                "protocol.type = 'optimal'; protocol.cost = 'time'; protocol.displacement_max = 0.5",
                "protocol.type = 'smooth-step'; protocol.epsilon = 0.1"
            })
    void aBeadArrives(String protocol) {
        Drive drive = Systems.system(
                        BEAD + "system.drag = 1.3; initial.stiffness = 2; final.stiffness = 2; final.position = 3; "
                                + protocol)
                .drive();

        assertThat(new Systems.Particle(0, 1.3, 0, 1, 0).follow(drive, 0, 0, 0.65, 0, 0)[0])
                .isCloseTo(3, within(3e-6));
    }

    @Test
    void anOptimumKeepsItsKicksWhileItMoves() {
        String text = OPENING
                + "final.position = 5; protocol.type = 'optimal'; protocol.cost = 'work'; protocol.duration = 4; ";
        Drive drive = Systems.system(text).drive();

        assertThat(drive.kicks()).extracting(Kick::time).containsExactly(0.0, 4.0);
        assertStartsWith(new Systems.Particle(0.5, 0, 0, 0, 0).follow(drive, 0, 0, 1, 0, 1), 5, 0);
        assertThat(Systems.system(text + "protocol.kicks = false").drive().kicks())
                .isEmpty();
    }

    @Test
    void axesWaitForTheSlowest() {
        List<AxisScenario> axes = Systems.file(
                        "initial.stiffness = [0.5, 0.125]; final.stiffness = [0.125, 0.1]; protocol.type = 'optimal'; "
                                + "protocol.cost = 'time'; protocol.stiffness_min = 0; protocol.stiffness_max = [4, 0.2]")
                .system()
                .orElseThrow()
                .axes();

        assertThat(axes)
                .extracting(axis -> axis.system().drive().duration())
                .containsOnly(axes.get(0).settings().protocol().duration());
        assertThat(axes)
                .extracting(axis -> axis.settings().record().hold())
                .containsOnly(
                        Math.PI * Math.sqrt(0.5 / axes.get(1).system().last().stiffness()));
        for (AxisScenario axis : axes) {
            Drive drive = axis.system().drive();
            double variance = Math.sqrt(0.5 / drive.initial().stiffness());
            assertStartsWith(
                    new Systems.Particle(0.5, 0, 0, 0, 0).follow(drive, 0, 0, variance, 0, 0.25 / variance),
                    0,
                    0,
                    Math.sqrt(0.5 / drive.held().stiffness()),
                    0);
        }
    }

    @Test
    void sharedAxesFollowInProportion() {
        ScenarioFile file = ScenarioFile.read(Path.of("validation/cases/two-axes.toml"), List.of());
        List<AxisScenario> axes = file.system().orElseThrow().axes();

        assertThat(axes.get(1).system().drive().after(1.3).stiffness())
                .isCloseTo(axes.get(0).system().drive().after(1.3).stiffness() / 4, within(1e-14));
        assertThat(file.filled().get("initial")).hasToString("{stiffness=[0.5, 0.125], level=0, position=0.0}");
    }

    @Test
    void eachFormulaKeepsItsOwnJumps() {
        Drive drive = Systems.system(
                        "system.potential = 'u*x + v*x^3'; control.u.formula = 'step(t - 0.7)'; control.v.from = 1; control.v.to = 3; "
                                + OPENING
                                + "final.position = 2; protocol.type = 'formula'; protocol.duration = 1; protocol.position = '2*step(t - 0.3)'")
                .drive();
        double[] breaks = drive.knots().breaks();

        assertThat(breaks).containsExactly(new double[] {0, 0.3, 0.7, 1}, within(1e-12));
        assertThat(drive.before(breaks[1]).position()).isZero();
        assertThat(drive.after(breaks[1]).position()).isEqualTo(2);
        assertThat(drive.before(breaks[2]).controls()).containsExactly(new double[] {0, 2.4}, within(1e-9));
        assertThat(drive.after(5).controls()).containsExactly(1, 3);
        assertThat(drive.after(5).clock()).isEqualTo(1);
        assertThat(drive.after(0.5).stiffness()).isCloseTo(0.65, within(1e-12));
    }
}

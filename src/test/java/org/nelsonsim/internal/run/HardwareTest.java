package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Bridge;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;

class HardwareTest {
    private static Waveform waveform(String... overrides) {
        return exported(overrides).found(Waveform.class).orElseThrow();
    }

    private static FinishedRun exported(String... overrides) {
        return Runs.design(Runs.example(
                "polynomial",
                Stream.concat(Stream.of("export.rate=1000", "export.per_volt=0.125"), Stream.of(overrides))
                        .toArray(String[]::new)));
    }

    @Test
    void aGoodConverterLosesNextToNothing() {
        Waveform waveform = waveform();

        assertThat(waveform.samples()).isEqualTo(1001);
        assertThat(waveform.volts(0)).isEqualTo(4);
        assertThat(waveform.volts(1000)).isEqualTo(1);
        assertThat(waveform.code(0)).isEqualTo(Math.round(0.4 * 32767));
        assertThat(exported().found(Playback.class).orElseThrow().miss()).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"5, 16, 1e9", "50, 4, 1e9", "50, 16, 0.5"})
    void theFidelityIsThatOfTheErmakovEquationUnderWhatIsPlayed(int rate, int bits, double bandwidth) {
        FinishedRun result = exported("export.rate=" + rate, "export.bits=" + bits, "export.bandwidth=" + bandwidth);
        Waveform waveform = result.found(Waveform.class).orElseThrow();
        Playback playback = result.found(Playback.class).orElseThrow();
        double lag = 1 / (2 * Math.PI * bandwidth);
        double[] levels = IntStream.range(0, waveform.samples())
                .mapToDouble(sample -> 0.125 * waveform.playedVolts(sample))
                .toArray();
        double end = 1 + 20 * lag + 2 * Math.PI;
        Knots knots = Knots.of(
                end,
                IntStream.range(0, waveform.samples())
                        .mapToDouble(waveform::time)
                        .toArray());
        // The filter's output is the sum of its responses to each step of the input.
        Schedule played = new Schedule(
                knots,
                (piece, time) -> levels[0]
                        + IntStream.rangeClosed(1, Math.min(piece, levels.length - 1))
                                .mapToDouble(step -> (levels[step] - levels[step - 1])
                                        * (bandwidth > 1e6 ? 1 : -Math.expm1((waveform.time(step) - time) / lag)))
                                .sum());
        Transition transition = Transition.of(Particle.REDUCED, 1, 2);
        Evolution packet = ErmakovEquation.solve(Particle.REDUCED, 1, new QuantumDrive(played, List.of()), end);
        DoubleUnaryOperator miss = time -> 1
                - packet.before(time)
                        .fidelity(Particle.REDUCED, transition.target().groundState());

        assertThat(playback.miss())
                .isGreaterThan(1e-5)
                .isCloseTo(miss.applyAsDouble(playback.worstTime()), within(1e-7));
        assertThat(Arrays.stream(Sorted.even(1, end, 5000)).map(miss).max().orElseThrow())
                .isCloseTo(playback.miss(), withinPercentage(0.1));
    }

    @Test
    void clippingAndKicksAreRefused() {
        assertThatThrownBy(() -> waveform("export.per_volt=0.05"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would clip: it needs 20 V");
        assertThatThrownBy(() -> PlannedRun.of(Runs.example("work-optimal", "export.rate=100", "export.per_volt=1")))
                .hasMessageContaining("delta kicks");
    }

    @ParameterizedTest
    @EnumSource(names = {"GAIN", "TIMING"})
    void arrivalFailsJustWhereTheRobustnessSays(Robustness.Fault fault) {
        Scenario scenario = Runs.example("work-optimal");
        Protocol protocol = scenario.protocol();
        double limit =
                Runs.design(scenario).found(Robustness.class).orElseThrow().limit(fault);
        DoublePredicate arrives = error -> {
            double gain = fault == Robustness.Fault.GAIN ? 1 + error : 1;
            double stretch = fault == Robustness.Fault.TIMING ? 1 + error : 1;
            Schedule stiffness = Schedule.of(
                    Knots.of(protocol.duration() * stretch),
                    time -> gain * protocol.stiffness().on(0, time / stretch));
            List<Kick> kicks = protocol.drive().kicks().stream()
                    .map(kick -> new Kick(kick.time() * stretch, kick.strength() * (1 + error)))
                    .toList();
            return Runs.design(scenario.with(Bridge.fromStiffness(protocol.transition(), stiffness, kicks)))
                            .verdict()
                            .outcome()
                    == Outcome.PASS;
        };

        assertThat(arrives.test(0.99 * limit) && arrives.test(-0.99 * limit)).isTrue();
        assertThat(arrives.test(1.01 * limit) && arrives.test(-1.01 * limit)).isFalse();
        assertThat(Runs.design(Runs.example("quench"))
                        .found(Robustness.class)
                        .orElseThrow()
                        .limit(fault))
                .isZero();
    }
}

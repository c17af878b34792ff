package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.filter.Parameter;

/** The measured work and final variance are unbiased, and their errors cover, also where the scenario is wrong. */
class MeasuredValuesTest {
    private static final int SEEDS = Integer.getInteger("nelson.seeds", Runs.FULL ? 500 : 20);

    private static final Camera TRACE = Camera.trace(200, 12, 0.25).blurring(0.2, 0.2);
    private static final Camera TRACKS = Camera.tracks(200, 0, 0.125, 18).blurring(0.1, 0.2);

    static Stream<Arguments> setups() {
        Setup ramp = Setup.ramp(0, 0, TRACE);
        Setup moving = Setup.ramp(0, 2, TRACKS);
        Setup noCenter = Setup.ramp(0, 2, TRACKS.withoutCenter());
        return Stream.of(
                Arguments.of("trace", ramp, ramp.bead(), List.of()),
                Arguments.of("moving", moving, moving.bead(), List.of()),
                Arguments.of("moving, no centre", noCenter, moving.bead(), List.of()),
                Arguments.of("camera fitted", moving, moving.bead(), List.of(Parameter.LOCALISATION_ERROR)),
                Arguments.of("trap fitted", moving, moving.bead(), List.of(Parameter.GAIN, Parameter.DRAG)),
                Arguments.of("warmer", ramp, ramp.bead().times(1, 1, 1.4), List.of()),
                Arguments.of("more drag", moving, moving.bead().times(1, 1.3, 1), List.of()));
    }

    /** The work and the final variance in the ramp, by Euler's steps on the moments. */
    private static double[] exact(Motion.Bead bead) {
        double step = 1e-5;
        double mean = 0;
        double variance = bead.temperature();
        double work = 0;
        double speed = bead.trap().centerAt(1);
        for (int i = 0; i < 200_000; i++) {
            double stiffness = bead.trap().stiffnessAt(i * step);
            double lag = mean - speed * i * step;
            work += step * (0.75 * (variance + lag * lag) - stiffness * lag * speed);
            mean -= step * stiffness * lag / bead.drag();
            variance += 2 * step * (bead.temperature() - stiffness * variance) / bead.drag();
        }
        return new double[] {work, variance};
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("setups")
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void areUnbiasedAndCovered(String name, Setup setup, Motion.Bead bead, List<Parameter> fitted) {
        List<DataRun.Estimate> works = new ArrayList<>();
        List<DataRun.Estimate> variances = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            DataRun data = setup.judge(setup.camera().film(bead, seed), fitted).data();
            works.add(data.work());
            variances.add(data.finalVariance());
        }
        double[] exact = exact(bead);
        assertAll(
                () -> assertCalibrated(
                        name + ", work", works, exact[0], setup.film(1).centerGiven()),
                () -> assertCalibrated(name + ", variance", variances, exact[1], true));
    }

    /** A fitted centre takes up some of the scatter in a move's work, so the error is then an upper bound and not tight. */
    private static void assertCalibrated(String name, List<DataRun.Estimate> found, double exact, boolean tight) {
        double mean =
                found.stream().mapToDouble(DataRun.Estimate::value).average().orElseThrow();
        double error =
                found.stream().mapToDouble(DataRun.Estimate::error).average().orElseThrow();
        long covered = found.stream()
                .filter(one -> Math.abs(one.value() - exact) <= 1.96 * one.error())
                .count();
        if (Runs.FULL) {
            System.out.println(name + ": " + mean + " ± " + error + " for " + exact + ", covered " + covered);
        }
        // A normal mean is beyond 3.3 standard errors once in a thousand.
        assertThat(mean).as(name).isCloseTo(exact, within(3.3 * error / Math.sqrt(SEEDS)));
        assertThat((int) covered).as(name).isBetween(Runs.least(SEEDS, 0.95), tight ? Runs.most(SEEDS, 0.95) : SEEDS);
    }
}

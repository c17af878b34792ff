package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.validate.Outcome;

/** Tracks of a trap that never moved, or that jumped, never pass for the protocol's. */
class NeverMovedTest {
    private static final int SEEDS = Runs.FULL ? 5 : 1;

    private static final List<List<Parameter>> FITS = List.of(
            List.of(),
            List.of(Parameter.GAIN),
            List.of(Parameter.GAIN, Parameter.DRAG, Parameter.CENTER),
            Parameter.OFFERED);

    /** Each protocol lasts 2 at most. */
    static Stream<Arguments> cameras() {
        return IntStream.of(
                        Runs.FULL ? new int[] {1, 30, 5000} : Runs.slowTests() ? new int[] {1, 1000} : new int[] {300})
                .boxed()
                .flatMap(tracks -> Stream.of(
                        Arguments.of("a tenth", tracks, Camera.tracks(tracks, 0, 0.04, 5)),
                        Arguments.of("the first frame", tracks, Camera.tracks(tracks, 0, 1, 1)),
                        Arguments.of("one frame at the end", tracks, Camera.tracks(tracks, 2, 1, 1)),
                        Arguments.of("long after", tracks, Camera.tracks(tracks, 100, 0.3, 5)),
                        Arguments.of(
                                "long after, no centre",
                                tracks,
                                Camera.tracks(tracks, 100, 0.3, 5).withoutCenter()),
                        Arguments.of("throughout", tracks, Camera.tracks(tracks, 0, 0.5, 5))));
    }

    @ParameterizedTest(name = "{0}, {1} tracks")
    @MethodSource("cameras")
    void beadsDoNotEvenAgree(String name, int tracks, Camera camera) {
        for (Setup setup : List.of(Setup.steps(camera), Setup.ramp(0, 1, camera))) {
            for (Motion.Trap trap :
                    List.of(Motion.Trap.STILL, setup.bead().trap().quenched())) {
                assertNoPass(setup, setup.bead().in(trap), FITS);
            }
        }
    }

    @ParameterizedTest(name = "{0}, {1} tracks")
    @MethodSource("cameras")
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void norDoAtoms(String name, int tracks, Camera camera) {
        Setup setup = Setup.kicked(camera);
        // The final trap has the frequency 1/3.
        DoubleUnaryOperator quenched = time -> 5 - 4 * StrictMath.cos(2 * time / 3);
        for (DoubleUnaryOperator variance : List.of(time -> 1, quenched)) {
            assertNoPass(setup, new Motion.Nelson(time -> 0, variance, 0), FITS.subList(0, 2));
        }
    }

    private static void assertNoPass(Setup setup, Motion motion, List<List<Parameter>> fits) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Film film = setup.camera().film(motion, seed);
            for (List<Parameter> fitted : fits) {
                Setup.Judged judged = setup.judge(film, fitted);
                assertThat(judged.agreement())
                        .as("%s %s %s", fitted, motion, judged.verdict())
                        .isNotEqualTo(Outcome.PASS);
            }
        }
    }

    @Test
    void theProtocolItselfPasses() {
        Setup setup = Setup.steps(Camera.tracks(1500, 0, 0.5, 5));
        // A seed fails with a chance under 0.05, so three of five do with one under 1.2e-3.
        assertThat(LongStream.rangeClosed(1, 5)
                        .mapToObj(seed -> setup.judge(setup.film(seed), List.of())
                                .verdict()
                                .outcome())
                        .filter(Outcome.PASS::equals))
                .hasSizeGreaterThanOrEqualTo(3);
    }
}

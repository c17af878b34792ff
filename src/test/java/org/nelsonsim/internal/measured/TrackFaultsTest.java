package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;

/** Each check of tracks objects to a fault of its own, and a failure names the change that was made. */
class TrackFaultsTest {
    private static final Camera LONG = Camera.tracks(1, 0, 0.2, 20_000);
    private static final Camera TRACE = Camera.trace(500, 8, 0.2);
    private static final Setup REST = Setup.atRest(LONG);
    private static final Setup STEPS = Setup.steps(TRACE);

    private static Film film(Setup setup, Motion motion) {
        return setup.camera().film(motion, 1);
    }

    static Stream<Arguments> faults() {
        Motion.Trap stifferAtFirst = new Motion.Trap(2, true, time -> time < 0.5 ? 4 : 1 + 1.5 * time, time -> 0);
        Setup ramp = Setup.ramp(0, 0, TRACE);
        Film still = REST.film(1);
        RandomGenerator random = new SplittableRandom(2);
        return Stream.of(
                Arguments.of("gain", REST, film(REST, REST.bead().times(1.2, 1, 1))),
                Arguments.of("diffusion", REST, film(REST, REST.bead().times(1, 1.1, 1))),
                Arguments.of("mean", REST, still.moved(frame -> frame.position() + 0.2)),
                Arguments.of("variance", REST, film(REST, REST.bead().times(1, 1, 1.1))),
                Arguments.of(
                        "correlation",
                        REST,
                        still.moved(frame -> frame.position() + StrictMath.sin(frame.time() / 20))),
                Arguments.of("stiffness", ramp, film(ramp, ramp.bead().in(stifferAtFirst))),
                Arguments.of("linearity", REST, still.moved(frame -> frame.position() * (1 + 0.1 * frame.position()))),
                Arguments.of(
                        "distribution",
                        REST,
                        still.moved(frame -> frame.position() + (random.nextInt(10) == 0 ? 2 : 0))),
                Arguments.of("protocol", STEPS, film(STEPS, STEPS.bead().in(Motion.Trap.STILL))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void eachCheckOfTheInnovationsFails(String name, Setup setup, Film film) {
        assertThat(setup.judge(film, List.of()).named(Outcome.FAIL)).contains("data.innovations." + name);
    }

    private static Setup.Judged correct(Setup setup, Parameter... fitted) {
        return setup.judge(setup.film(1), List.of(fitted));
    }

    @Test
    void framesLongAfterTheProtocolDoNotCoverIt() {
        Check check = correct(Setup.steps(Camera.tracks(1, 100, 0.2, 20_000))).check("data.coverage");
        assertThat(check.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(check.message()).contains("a sudden jump");
    }

    @Test
    void theEndFailsForARampThatLags() {
        Setup ramp = Setup.ramp(0, 3, Camera.tracks(300, 0, 0.5, 5));
        assertThat(correct(new Setup(ramp.file(), ramp.motion(), ramp.camera(), true))
                        .named(Outcome.FAIL))
                .contains("data.end");
    }

    @Test
    void theEndIsUndecidedWithNoFrameThereOrTooFew() {
        assertThat(correct(Setup.steps(Camera.tracks(300, 0, 0.2, 5)))
                        .check("data.end")
                        .message())
                .startsWith("No frame lies");
        assertThat(correct(Setup.steps(Camera.trace(3, 8, 0.2))).named(Outcome.INCONCLUSIVE))
                .contains("data.end");
    }

    @Test
    void framesFarApartSayThatTheyDoNotShowTheDrag() {
        assertThat(correct(Setup.atRest(Camera.tracks(1, 0, 30, 3000)))
                        .check("data.resolution")
                        .message())
                .contains("too far apart");
        assertThat(correct(REST).check("data.resolution").message()).doesNotContain("too far apart");
    }

    @Test
    void aFitOfTooFewFramesIsUndecided() {
        assertThat(correct(Setup.atRest(Camera.tracks(1, 0, 0.2, 15)), Parameter.GAIN, Parameter.DRAG)
                        .named(Outcome.INCONCLUSIVE))
                .contains("data.fit");
    }

    @Test
    void roundingThatHidesTheStepsIsUndecided() {
        Setup.Judged judged =
                correct(Setup.atRest(Camera.tracks(1, 0, 0.01, 20_000).rounding(1)));
        assertThat(judged.named(Outcome.INCONCLUSIVE)).contains("data.rounding");
        assertThat(judged.named(Outcome.FAIL)).isEmpty();
    }

    /** The tolerances are four standard errors or more of a fit to 20,000 frames. */
    static Stream<Arguments> changes() {
        Setup moving = Setup.ramp(0, 3, Camera.tracks(1500, 0, 0.2, 13));
        Motion bead = STEPS.motion();
        return Stream.of(
                Arguments.of(
                        "exposure of ",
                        0.16,
                        0.02,
                        STEPS,
                        TRACE.blurring(0.16, 0).film(bead, 1)),
                Arguments.of(
                        "localisation error of ",
                        0.3,
                        0.02,
                        STEPS,
                        TRACE.blurring(0, 0.3).film(bead, 1)),
                Arguments.of(
                        "A trap ", 1.5, 0.12, STEPS, film(STEPS, STEPS.bead().times(1.5, 1, 1))),
                Arguments.of(
                        "A drag ", 1.5, 0.07, STEPS, film(STEPS, STEPS.bead().times(1, 1.5, 1))),
                Arguments.of(
                        "Variances ", 1.5, 0.07, STEPS, film(STEPS, STEPS.bead().times(1, 1, 1.5))),
                Arguments.of("lengths are ", 1000, 25, STEPS, STEPS.film(1).moved(frame -> 1000 * frame.position())),
                Arguments.of(
                        "lengths are ", 1e-6, 2.5e-8, STEPS, STEPS.film(1).moved(frame -> 1e-6 * frame.position())),
                Arguments.of("centre at ", 0.5, 0.13, STEPS, STEPS.film(1).moved(frame -> frame.position() + 0.5)),
                Arguments.of(
                        "starts ",
                        0.3,
                        0.04,
                        moving,
                        moving.camera().delayed(0.3).film(moving.motion(), 1)),
                Arguments.of("starts ", 1.5, 0.3, STEPS, TRACE.delayed(1.5).film(bead, 1)));
    }

    @ParameterizedTest(name = "{0}{1}")
    @MethodSource("changes")
    void aFailureNamesTheChange(String words, double value, double tolerance, Setup setup, Film film) {
        String sentence = setup.explanation(film);
        Matcher number = Pattern.compile(words + "([-0-9.e]*[0-9])").matcher(sentence);
        assertThat(number.find()).as(sentence).isTrue();
        assertThat(Double.parseDouble(number.group(1))).as(sentence).isCloseTo(value, within(tolerance));
    }

    @Test
    void aFailureNamesATrapThatNeverMovedOrJumped() {
        assertThat(STEPS.explanation(film(STEPS, STEPS.bead().in(Motion.Trap.STILL))))
                .contains("never moved");
        Setup ramp = Setup.ramp(0, 0, TRACE);
        assertThat(ramp.explanation(film(ramp, ramp.bead().in(ramp.bead().trap().quenched()))))
                .contains("sudden jump");
    }

    @Test
    void aChangeThatLeavesAFailureIsNotSaidToFit() {
        assertThat(REST.explanation(LONG.blurring(0, 0.3).film(REST.bead().times(2, 1, 1), 1)))
                .contains("not all");
    }

    static Stream<Arguments> fits() {
        List<Parameter> camera = List.of(Parameter.LOCALISATION_ERROR, Parameter.EXPOSURE);
        Camera sparse = Camera.tracks(1, 0, 30, 3000);
        return Stream.of(
                // At rest the frames have three statistics: a variance, a rate, and the first step's excess.
                Arguments.of(Setup.atRest(LONG.blurring(0.1, 0.2)), Parameter.OFFERED, camera),
                Arguments.of(Setup.atRest(LONG.blurring(0.1, 0.2)), camera, camera),
                Arguments.of(Setup.atRest(sparse), List.of(Parameter.GAIN, Parameter.DRAG), List.of(Parameter.DRAG)),
                Arguments.of(
                        Setup.atRest(sparse.blurring(0, 0.5)),
                        List.of(Parameter.GAIN, Parameter.LOCALISATION_ERROR, Parameter.CENTER),
                        List.of(Parameter.GAIN, Parameter.LOCALISATION_ERROR)),
                Arguments.of(
                        Setup.atRest(Camera.tracks(1, 0, 1e-4, 3000)),
                        List.of(Parameter.GAIN, Parameter.DRAG),
                        List.of(Parameter.GAIN)),
                Arguments.of(REST, List.of(Parameter.GAIN, Parameter.DRAG, Parameter.LOCALISATION_ERROR), List.of()),
                Arguments.of(
                        Setup.ramp(0, 10, Camera.tracks(500, 0, 0.2, 13).blurring(0.1, 0.2)),
                        Parameter.OFFERED,
                        List.of()));
    }

    @ParameterizedTest(name = "{1} leaves {2}")
    @MethodSource("fits")
    void whatTheFramesCannotTellApartIsNamedAndGetsNoNumber(Setup setup, List<Parameter> asked, List<Parameter> loose) {
        DataRun data = setup.judge(setup.film(1), asked).data();
        assertThat(data.fit().converged()).isTrue();
        assertThat(asked.stream().filter(one -> data.fitted(one).isEmpty()))
                .as(data.fit().toString())
                .containsExactlyInAnyOrderElementsOf(loose);
        String notes = String.join(" ", new DataFacts(data).notes(new Units(false)));
        asked.forEach(
                one -> assertThat(notes.contains(one.toString())).as(notes).isEqualTo(loose.contains(one)));
    }
}

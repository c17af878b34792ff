package org.nelsonsim.internal.measured;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.validate.Outcome;

/** False alarms, resolution and the fit's intervals, on simulated tracks. The long form prints its figures. */
class TrackCalibrationTest {
    private static final int SEEDS = Integer.getInteger("nelson.seeds", Runs.FULL ? 500 : Runs.slowTests() ? 5 : 2);

    private static final List<Parameter> TRAP = List.of(Parameter.GAIN, Parameter.DRAG, Parameter.CENTER);
    private static final List<Parameter> ATOM = List.of(Parameter.GAIN, Parameter.CENTER);
    private static final List<Parameter> WITH_ERROR =
            List.of(Parameter.GAIN, Parameter.DRAG, Parameter.LOCALISATION_ERROR);
    private static final List<Parameter> WITH_EXPOSURE = List.of(Parameter.GAIN, Parameter.DRAG, Parameter.EXPOSURE);

    private static final Camera TRACE = Camera.trace(100, 8, 0.2).blurring(0.12, 0.2);
    private static final Camera TRACKS = Camera.tracks(300, 0, 0.25, 12).blurring(0.1, 0.1);

    static Stream<Arguments> setups() {
        return Stream.of(
                Arguments.of("trace", Setup.steps(TRACE), WITH_ERROR),
                Arguments.of("tracks", Setup.steps(Camera.tracks(600, 0, 0.4, 6)), TRAP),
                Arguments.of(
                        "rest", Setup.atRest(Camera.tracks(1, 0, 0.25, 4000).blurring(0.15, 0)), WITH_EXPOSURE),
                Arguments.of("underdamped", Setup.ramp(4, 0, TRACKS), WITH_ERROR),
                Arguments.of("overdamped", Setup.ramp(0.1, 1, TRACKS), TRAP),
                Arguments.of("moving", Setup.ramp(0, 3, TRACKS), TRAP),
                Arguments.of("moving, no centre", Setup.ramp(0, 3, TRACKS.withoutCenter()), TRAP),
                Arguments.of("atom, moving", Setup.polynomial(2, TRACKS), ATOM),
                Arguments.of("atom, quench", Setup.quench(TRACKS), ATOM),
                Arguments.of("atom, kicks", Setup.kicked(Camera.trace(200, 4, 0.2)), ATOM),
                Arguments.of(
                        "gaps, uneven, late",
                        Setup.steps(TRACKS.losing(0.2).uneven(0.14).late(1.5)),
                        TRAP),
                Arguments.of("rounded", Setup.steps(TRACE.rounding(0.4).withoutCenter()), TRAP),
                Arguments.of("trigger", Setup.steps(TRACE.triggered(2)), TRAP),
                Arguments.of(
                        "unrelaxed", Setup.ramp(4, 1, Camera.trace(200, 4, 0.25).late(30)), TRAP));
    }

    static Stream<Arguments> fewFrames() {
        return Stream.of(
                Arguments.of("one frame", Setup.steps(Camera.tracks(1, 2, 1, 1))),
                Arguments.of("3 tracks of 3", Setup.steps(Camera.tracks(3, 0, 1, 3))),
                Arguments.of(
                        "3 tracks of 3, no centre",
                        Setup.steps(Camera.tracks(3, 0, 1, 3).withoutCenter())),
                Arguments.of("one repeat", Setup.steps(Camera.trace(1, 8, 0.2))),
                Arguments.of(
                        "a tenth of a relaxation",
                        Setup.atRest(Camera.tracks(1, 0, 0.002, 50).withoutCenter())),
                Arguments.of("three relaxations", Setup.atRest(Camera.tracks(1, 0, 0.01, 300))));
    }

    private static void print(String line) {
        if (Runs.FULL) {
            System.out.println(line);
        }
    }

    private static List<Setup.Judged> judged(
            Setup setup, Motion motion, List<Parameter> fitted, Consumer<Setup.Judged> each) {
        List<Setup.Judged> failed = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Setup.Judged one = setup.judge(setup.camera().film(motion, seed), fitted);
            each.accept(one);
            if (one.verdict().outcome() == Outcome.FAIL) {
                failed.add(one);
            }
        }
        return failed;
    }

    private static void assertFewAlarms(String name, List<Setup.Judged> failed) {
        Map<String, Long> names = failed.stream()
                .flatMap(one -> one.named(Outcome.FAIL).stream())
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        print(name + ": " + failed.size() + " false alarms " + names);
        assertThat(failed.size()).as(name + names).isLessThanOrEqualTo(Runs.most(SEEDS, Setup.RATE));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("setups")
    void correctTracksFailWithinTheRateAndIntervalsCover(String name, Setup setup, List<Parameter> fitted) {
        Map<Parameter, Double> truth = Map.of(
                Parameter.GAIN, 1.0,
                Parameter.DRAG, 1.0,
                Parameter.CENTER, 0.0,
                Parameter.EXPOSURE, setup.camera().exposure(),
                Parameter.LOCALISATION_ERROR, setup.camera().error());
        Map<Parameter, Integer> covered = new EnumMap<>(Parameter.class);
        Set<String> undecided = new TreeSet<>();
        List<Setup.Judged> plain =
                judged(setup, setup.motion(), List.of(), one -> undecided.addAll(one.named(Outcome.INCONCLUSIVE)));
        List<Setup.Judged> withFit = judged(setup, setup.motion(), fitted, one -> {
            undecided.addAll(one.named(Outcome.INCONCLUSIVE));
            for (Parameter parameter : fitted) {
                boolean covers = one.data()
                        .fitted(parameter)
                        .filter(found -> Math.abs(found.value() - truth.get(parameter)) <= 1.96 * found.error())
                        .isPresent();
                covered.merge(parameter, covers ? 1 : 0, Integer::sum);
            }
        });
        print(name + ": covered " + covered + " undecided " + undecided);
        assertFewAlarms(name, plain);
        assertFewAlarms(name + ", fitted", withFit);
        assertThat(undecided).doesNotContain("data.fit", "data.rounding");
        assertThat(covered.values())
                .as(covered.toString())
                .allSatisfy(count -> assertThat(count).isBetween(Runs.least(SEEDS, 0.95), Runs.most(SEEDS, 0.95)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fewFrames")
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void fewFramesFailWithinTheRate(String name, Setup setup) {
        assertFewAlarms(name, judged(setup, setup.motion(), List.of(), one -> {}));
        assertFewAlarms(name + ", fitted", judged(setup, setup.motion(), TRAP, one -> {}));
    }

    static Stream<Arguments> resolved() {
        return Stream.of(
                Arguments.of("trace", Setup.steps(TRACE), List.of()),
                Arguments.of(
                        "trace, camera fitted",
                        Setup.steps(TRACE),
                        List.of(Parameter.LOCALISATION_ERROR, Parameter.CENTER)),
                Arguments.of("tracks", Setup.steps(Camera.tracks(600, 0, 0.4, 6)), List.of()),
                Arguments.of(
                        "rest, drag fitted", Setup.atRest(Camera.tracks(1, 0, 0.25, 2000)), List.of(Parameter.DRAG)),
                Arguments.of("underdamped", Setup.ramp(4, 1, Camera.tracks(300, 0, 0.8, 12)), List.of()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("resolved")
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void anErrorOfTheResolutionIsCaughtNineTimesInTen(String name, Setup setup, List<Parameter> fitted) {
        double size =
                setup.judge(setup.film(0), fitted).check("data.resolution").statistic();
        Map<String, Integer> caught = new TreeMap<>();
        for (double factor : new double[] {1 - size, 1 + size}) {
            String sign = factor > 1 ? " up" : " down";
            caught.put(
                    "gain" + sign,
                    judged(setup, setup.bead().times(factor, 1, 1), fitted, one -> {})
                            .size());
            if (!fitted.contains(Parameter.DRAG)) {
                caught.put(
                        "D" + sign,
                        judged(setup, setup.bead().times(1, 1, factor), fitted, one -> {})
                                .size());
                caught.put(
                        "drag" + sign,
                        judged(setup, setup.bead().times(1, factor, 1), fitted, one -> {})
                                .size());
            }
        }
        print(name + ": resolution " + size + " " + caught);
        assertThat(caught.values())
                .as(caught.toString())
                .allSatisfy(count -> assertThat(count).isGreaterThanOrEqualTo(Runs.least(SEEDS, 0.9)));
    }
}

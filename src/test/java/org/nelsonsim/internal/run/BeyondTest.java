package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Unless it says otherwise a run uses seed 1 and the default false-alarm rate, so a correct one fails with a chance under 1e-3. */
class BeyondTest {
    static List<Reference> rows() {
        return Reference.table("beyond");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theReferenceRowsAndWhatTheCorrectionGains(Reference row) {
        Function<String, FinishedRun> design = correction -> Runs.design(Runs.example(
                "quartic",
                "system.quartic=" + row.text("quartic"),
                "system.coupling=" + row.text("coupling"),
                "system.hartree=" + row.text("hartree"),
                "protocol.correction=" + correction,
                "record.hold=0"));
        FinishedRun plain = design.apply("none");
        double corrected = 1 - design.apply("ermakov").fidelity();

        assertThat(plain.variance(Route.WAVE).orElseThrow()[0]).isCloseTo(row.get("initial_variance"), within(2e-5));
        assertThat(plain.fidelity()).isCloseTo(row.get("fidelity"), within(1e-6));
        assertThat(corrected)
                .isCloseTo(row.get("infidelity_with_ermakov_correction"), withinPercentage(10))
                .isLessThan((1 - plain.fidelity()) / 20);
        assertThat(plain.verdict().outcome()).isEqualTo(Outcome.FAIL);
        assertThat(1 - design.apply("scaling").fidelity()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aLevelFollowsTheScaleFactorWithItsNodesEmpty(int level) {
        FinishedRun result = PlannedRun.run(Runs.example(
                "excited-state",
                "initial.level=" + level,
                Runs.FULL ? "ensemble.seed=1" : "ensemble.trajectories=3e4"));
        Bins histogram = result.ensembles().get(0).statistics().histogram(1);
        long fullest = IntStream.range(0, histogram.bins())
                .mapToLong(histogram::count)
                .max()
                .orElseThrow();
        System.out.println("level " + level + ": " + result.ensembleSize().orElseThrow() + " "
                + Runs.check(result.verdict(), "nelson.variance").message());

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.routes()).containsExactly(Route.ERMAKOV, Route.WAVE, Route.NELSON);
        assertThat(result.variance(Route.WAVE).orElseThrow()[result.end()])
                .isCloseTo(2 * (2 * level + 1), within(1e-4));
        // An odd level has a node in the middle, where |ψ|² is under 1% of its peak over a bin.
        assertThat(histogram.count(histogram.bins() / 2)).isLessThan(fullest / 10);
    }

    @ParameterizedTest
    @CsvSource({
        "ensemble.seed=1, heun",
        "ensemble.dt=auto, heun",
        "ensemble.dt=0.002, euler-maruyama",
        "ensemble.scheme=euler-maruyama, euler-maruyama",
        "system.quartic=1, euler-maruyama"
    })
    void onlyASmoothStateWhoseSchemeAndStepAreLeftOutTakesHeunsSteps(String setting, String scheme) {
        Bench bench = new Bench(Runs.example(
                "quartic",
                "protocol.correction=none",
                "protocol.duration=0.3",
                "record.hold=1",
                "record.points=5",
                "record.hold_points=20",
                setting));

        assertThat(bench.ensembles().scheme()).isEqualTo(scheme);
    }

    @Test
    void aQuenchedLevelHasTheFidelityOfLegendresPolynomial() {
        double ground = 2 * Math.sqrt(2) / 3;
        double expected = ground * Math.pow((3 * ground * ground - 1) / 2, 2);

        assertThat(Runs.design(Runs.example("quench", "initial.level=2")).fidelity())
                .isCloseTo(expected, within(1e-7));
        assertThat(Runs.design(Runs.example("quench", "initial.level=2", "validation.routes=[ermakov]"))
                        .fidelity())
                .isCloseTo(expected, within(1e-10));
    }

    @Test
    void aStartThatIsNotBornsRelaxesAndBornsOwnWouldFail() {
        Scenario scenario = Runs.example("born-relaxation", "ensemble.trajectories=2e4");
        FinishedRun result = PlannedRun.run(scenario);
        Bench bench = new Bench(scenario);

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.ensembles().get(1).expectedVariances()[0]).isEqualTo(0.25);
        assertThat(result.ensembles().get(1).expectedVariances()[150]).isCloseTo(2, within(1e-3));
        assertThat(Runs.named(
                        bench.judge(Map.of(
                                Route.NELSON,
                                bench.changed(
                                        Route.NELSON, (index, step) -> index < 0 ? LinearStep.gaussian(1) : step))),
                        Outcome.FAIL))
                .contains("nelson.variance");
    }

    @Test
    void aGaussianStartWithTheRightVarianceIsCaught() {
        Bench bench = new Bench(Runs.example("condensate", "ensemble.trajectories=3e4", "record.hold=0"));
        Ensemble<PositionStatistics> sound = bench.sound(Route.NELSON);
        Ensemble<PositionStatistics> wrong = new Ensemble<>(
                LinearStep.gaussian(3.32286), sound.steps(), sound.trajectories(), sound.streams(), sound.recording());

        assertThat(bench.judge(Map.of()).outcome()).isEqualTo(Outcome.PASS);
        assertThat(Runs.named(bench.judge(Map.of(Route.NELSON, wrong)), Outcome.FAIL))
                .contains("nelson.distribution");
    }

    @Test
    void falseAlarmsStayUnderTheStatedRate() {
        int seeds = Runs.FULL ? 500 : 30;
        Scenario scenario = Runs.example(
                "condensate", "validation.false_alarm_rate=0.05", "ensemble.trajectories=6000", "record.hold=0");
        Bench bench = new Bench(scenario);
        long draws = 2 * bench.ensembles().grid().steps() + 1;
        int failures = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            // Only the seed changes, so one plan serves all.
            long own = seed;
            Outcome outcome = bench.judge((part, sound) -> Bench.on(
                            sound,
                            Streams.of(
                                    own, part.equals("nelson") ? RandomStream.NELSON : RandomStream.STEP_ERROR, draws)))
                    .outcome();
            assertThat(outcome).isNotEqualTo(Outcome.INCONCLUSIVE);
            failures += outcome == Outcome.FAIL ? 1 : 0;
        }
        System.out.printf(
                "false alarms of a condensate: %d of %d, bound %d%n", failures, seeds, Runs.most(seeds, 0.05));

        assertThat(failures).isLessThanOrEqualTo(Runs.most(seeds, 0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"system.quartic=-1e-6", "system.potential=-x^2", "system.potential=0.01*x^5"})
    void aPotentialThatDoesNotConfineIsRefused(String setting) {
        assertThatThrownBy(() -> PlannedRun.of(Runs.example("electron-gas", "protocol.correction=none", setting)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not confine");
    }

    @ParameterizedTest
    @CsvSource({"wave.extent=5, position", "wave.points=32, momentum"})
    void aWaveAtTheEdgeOfItsGridNeverPasses(String setting, String edge) {
        Verdict verdict = Runs.design(Runs.example("electron-gas", setting, "record.hold=0"))
                .verdict();

        assertThat(verdict.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(Runs.check(verdict, "fidelity.end").message()).contains("edge of the grid in " + edge);
    }

    @Test
    void aTiltedTrapMovesTheMeanAndThePathsFollow() {
        FinishedRun result = PlannedRun.run(
                Runs.example("polynomial", "system.potential=0.3*x", "record.hold=0", "ensemble.trajectories=2e4"));

        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(result.wave().orElseThrow().series(Observables::mean)[0]).isCloseTo(-0.6, within(1e-7));
    }

    @Test
    void inSiTheCouplingFollowsFromTheAtoms() {
        Scenario scenario = Runs.example(
                "rubidium-cooling",
                "system.atoms=100",
                "system.scattering_length=100 a0",
                "system.transverse_frequency=2 kHz");

        assertThat(scenario.departure().at(0).coupling())
                .isCloseTo(2 * 6.62607015e-34 * 2000 * 5.29177e-9 * 100, withinPercentage(1e-3));
    }
}

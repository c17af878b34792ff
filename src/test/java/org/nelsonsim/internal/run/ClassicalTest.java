package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.recording.SquaringStep;
import org.nelsonsim.internal.route.PathWork;
import org.nelsonsim.internal.study.Thermodynamics;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Each run here uses seed 1 and the default false-alarm rate, so a correct one fails with a chance under 1e-3. */
class ClassicalTest {
    private static PathWork workOf(Scenario scenario) {
        return new PathWork(scenario.protocol(), new Bench(scenario).ensembles());
    }

    private static Scenario bead(String protocol, String... overrides) {
        return Runs.scenario(
                "system.kind = 'classical'\ninitial.stiffness = 1\nfinal.stiffness = 2\n[protocol]\n"
                        + protocol.replace("; ", "\n"),
                overrides);
    }

    @Test
    void theWorkOptimumCostsWhatTheoryGivesAndSoDoThePaths() {
        FinishedRun result = PlannedRun.run(bead("type = 'optimal'; cost = 'work'; duration = 1"));
        Thermodynamics found = result.found(Thermodynamics.class).orElseThrow();

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(Runs.named(result.verdict(), Outcome.PASS))
                .contains("langevin.work", "langevin.jarzynski", "variance.end");
        assertThat(result.costs().work()).isCloseTo(0.432360, within(5e-7));
        // Five standard errors, of which the scheme's bias takes under one.
        assertThat(found.work().mean())
                .isCloseTo(0.432360, within(5 * found.work().standardError()));
        assertThat(found.heat().mean())
                .isCloseTo(-0.432360, within(5 * found.heat().standardError()));
        assertThat(result.fidelity()).isNaN();
        assertThat(result.costs().energy()).isNaN();
        assertThat(result.routes()).containsExactly(Route.VARIANCE, Route.LANGEVIN);
    }

    @Test
    void aQuenchHasTheWorkOfAChiSquaredVariable() {
        PathWork work = workOf(bead("type = 'quench'; duration = 1"));

        assertThat(work.cumulants()).isEqualTo(new PathWork.Cumulants(0.5, 0.5, 1));
        assertThat(work.exponentialMoment(1)).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }

    @Test
    void theForecastOfTheWorksScatterIsWhatThePathsShow() {
        Scenario scenario = bead("type = 'polynomial'; duration = 1");
        double forecast = workOf(scenario).cumulants().variance();

        // No sum of squared normals has a kurtosis above 15, so the standard error is under √(14/N).
        assertThat(PlannedRun.run(scenario)
                                .found(Thermodynamics.class)
                                .orElseThrow()
                                .work()
                                .variance()
                        / forecast)
                .isCloseTo(1, within(5 * Math.sqrt(14e-5)));
    }

    @Test
    void workThatMissesAJumpFailsBothOfItsChecks() {
        Bench bench = new Bench(bead("type = 'optimal'; cost = 'work'; duration = 1"));
        Ensemble<PositionStatistics> sound = bench.sound(Route.LANGEVIN);
        Ensemble<PositionStatistics> wrong = new Ensemble<>(
                ((SquaringStep) sound.start()).step(),
                sound.steps(),
                sound.trajectories(),
                sound.streams(),
                sound.recording());

        assertThat(Runs.named(bench.judge(Map.of(Route.LANGEVIN, wrong)), Outcome.FAIL))
                .containsExactly("langevin.work", "langevin.jarzynski");
    }

    @Test
    void jarzynskisEqualityIsNotCheckedWhereItsVarianceDiverges() {
        FinishedRun result = PlannedRun.run(bead("type = 'quench'; duration = 10", "final.stiffness=0.4"));

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.found(Thermodynamics.class).orElseThrow().jarzynskiIsTestable())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type = 'polynomial'; duration = 0.5 | PASS",
                "type = 'smooth-step'; epsilon = 0.2 | PASS",
                "type = 'quench'; duration = 1 | FAIL",
                "type = 'ramp'; duration = 1 | FAIL",
                "type = 'formula'; duration = 3; frequency = '1/pi' | PASS",
                "type = 'optimal'; cost = 'work'; lambda = 1; mu = 0.1 | PASS",
                "type = 'optimal'; cost = 'kappa_bar^2'; duration = 1 | PASS",
                "type = 'optimal'; cost = 'work'; duration = 1; stiffness_max = 2.2 | PASS",
                "type = 'optimal'; cost = 'time'; stiffness_min = 0; stiffness_max = 4 | PASS"
            })
    void everyProtocolAgreesAndArrivesIfItShould(String keys, Outcome arrival) {
        Verdict verdict =
                PlannedRun.run(bead(keys, "ensemble.trajectories=2e4")).verdict();

        assertThat(verdict.of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(verdict.of(Group.ARRIVAL)).contains(arrival);
        assertThat(Runs.design(bead(keys)).verdict().outcome()).isEqualTo(arrival);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "system.mass=1",
                "wave.points=64",
                "protocol.kicks=false",
                "validation.min_fidelity=0.9",
                "validation.routes=[wave]"
            })
    void quantumKeysAreErrors(String key) {
        assertThatThrownBy(() -> bead("type = 'quench'; duration = 1", key))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--set " + key.substring(0, key.indexOf('=')));
    }
}

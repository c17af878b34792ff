package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.Runs.advised;
import static org.nelsonsim.Runs.check;
import static org.nelsonsim.Runs.example;
import static org.nelsonsim.validate.Group.AGREEMENT;
import static org.nelsonsim.validate.Group.ARRIVAL;
import static org.nelsonsim.validate.Outcome.FAIL;
import static org.nelsonsim.validate.Outcome.INCONCLUSIVE;
import static org.nelsonsim.validate.Outcome.PASS;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Verdict;

/** Each run here uses seed 1 and the default false-alarm rate, so a correct one fails with a chance under 1e-3. */
class ExperimentTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"phase-optimal", "energy-optimal", "work-optimal", "smooth-step", "polynomial", "compression"})
    void theWorkingExamplesPassOnAllFiveRoutes(String name) {
        FinishedRun result = PlannedRun.run(example(name));

        assertThat(result.verdict().checks())
                .hasSize(18)
                .allSatisfy(
                        check -> assertThat(check.outcome()).as(check.message()).isEqualTo(PASS));
        assertThat(result.fidelity()).isGreaterThan(1 - 1e-6);
        assertThat(result.ensembles())
                .hasSize(2)
                .allSatisfy(run -> assertThat(run.forecast().orElseThrow().bias() / run.relativeError())
                        .isBetween(0.1, 0.2));
    }

    @Test
    void aQuenchAgreesOnEveryRouteButNeverArrives() {
        FinishedRun result = PlannedRun.run(example("quench"));

        assertThat(result.verdict().of(AGREEMENT)).contains(PASS);
        assertThat(Runs.named(result.verdict(), FAIL)).containsExactly("fidelity.end", "fidelity.hold");
        assertThat(result.fidelity()).isCloseTo(2 * Math.sqrt(2) / 3, within(1e-8));
        assertThat(Runs.design(example("quench", "validation.require=[agreement]"))
                        .verdict()
                        .outcome())
                .isEqualTo(PASS);
    }

    @Test
    void theWorkOptimumWithoutItsKicksFailsBothGroups() {
        Verdict verdict = PlannedRun.run(example("work-without-kicks")).verdict();

        assertThat(verdict.of(AGREEMENT)).contains(FAIL);
        assertThat(verdict.of(ARRIVAL)).contains(FAIL);
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.9, 1.7, 0.8", "1.054571817e-34, 1.44e-25, 4.5e-22, 2.3e-13"})
    void anyUnitsWillDo(double hbar, double mass, double drag, double variance) {
        Particle particle = new Particle(hbar, mass, drag);
        Transition transition = Transition.of(particle, variance, variance / 3);
        FinishedRun result =
                PlannedRun.run(Scenario.of(Protocols.polynomial(transition, variance / particle.diffusion())));

        assertThat(result.verdict().outcome()).isEqualTo(PASS);
        assertThat(result.fidelity()).isGreaterThan(1 - 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "work-optimal", "polynomial", "quench"})
    void equalTrapsAreAValidScenario(String name) {
        FinishedRun result = PlannedRun.run(example(name, "final.variance=1", "ensemble.trajectories=1e4"));

        assertThat(result.verdict().outcome()).isEqualTo(PASS);
        assertThat(result.costs().transitionTime()).isNaN();
        assertThat(result.costs().roughness()).isCloseTo(0, within(1e-9));
    }

    @Test
    void tooFewTrajectoriesAreInconclusiveAndTheAdvisedNumberIsEnough() {
        Verdict verdict = PlannedRun.run(example("phase-optimal", "ensemble.trajectories=200"))
                .verdict();
        String advice = advised(check(verdict, "nelson.resolution"), "ensemble.trajectories");
        FinishedRun enough = PlannedRun.run(example("phase-optimal", advice));

        assertThat(verdict.outcome()).isEqualTo(INCONCLUSIVE);
        assertThat(enough.verdict().outcome()).isEqualTo(PASS);
        assertThat(enough.ensembleSize().orElseThrow().resolution()).isBetween(0.098, 0.1);
        assertThat(PlannedRun.run(example("phase-optimal", "ensemble.trajectories=auto"))
                        .ensembleSize())
                .isEqualTo(enough.ensembleSize());
    }

    @Test
    void aCoarseStepIsInconclusiveAndTheAdvisedOneIsFine() {
        Verdict verdict =
                PlannedRun.run(example("phase-optimal", "ensemble.dt=0.1")).verdict();

        assertThat(verdict.outcome()).isEqualTo(INCONCLUSIVE);
        assertThat(PlannedRun.run(
                                example("phase-optimal", advised(check(verdict, "langevin.resolution"), "ensemble.dt")))
                        .verdict()
                        .outcome())
                .isEqualTo(PASS);
    }

    @Test
    void anUnstableStepIsNotBlamedOnThePhysics() {
        Verdict verdict = PlannedRun.run(example(
                        "polynomial",
                        "ensemble.dt=10",
                        "record.hold=4000",
                        "record.hold_points=400",
                        "ensemble.trajectories=1e4",
                        "validation.routes=[variance, langevin]"))
                .verdict();

        assertThat(verdict.of(AGREEMENT)).contains(INCONCLUSIVE);
        assertThat(check(verdict, "langevin.finite").message()).contains("unstable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wave.points=16", "wave.extent=3"})
    void aCoarseGridIsInconclusiveAndTheAdvisedOneIsFine(String setting) {
        Verdict verdict = PlannedRun.run(example("polynomial", setting, "ensemble.trajectories=1e4"))
                .verdict();
        Check check = check(verdict, "ermakov-wave");

        assertThat(Runs.named(verdict, FAIL)).isEmpty();
        assertThat(Runs.named(verdict, INCONCLUSIVE)).contains("ermakov-wave", "nelson.variance", "fidelity.end");
        assertThat(Runs.design(example("polynomial", advised(check, "wave.points"), advised(check, "wave.extent")))
                        .verdict()
                        .outcome())
                .isEqualTo(PASS);
    }

    @Test
    void aCoarseWaveStepExcusesOnlyTheErrorThatItExplains() {
        Verdict sound = Runs.design(example("work-optimal", "wave.dt=0.1")).verdict();
        Verdict broken =
                Runs.design(example("work-without-kicks", "wave.dt=0.1")).verdict();

        assertThat(sound.outcome()).isEqualTo(INCONCLUSIVE);
        assertThat(Runs.design(example("work-optimal", advised(check(sound, "variance-wave"), "wave.dt")))
                        .verdict()
                        .outcome())
                .isEqualTo(PASS);
        assertThat(Runs.named(broken, FAIL)).contains("variance-wave", "fidelity.end");
    }

    @Test
    void aGroupWithNoRouteIsNullAndCannotPass() {
        FinishedRun result = PlannedRun.run(example("polynomial", "validation.routes=[variance]"));

        assertThat(result.verdict().of(AGREEMENT)).isEmpty();
        assertThat(result.verdict().outcome()).isEqualTo(INCONCLUSIVE);
        assertThat(result.fidelity()).isNaN();
    }

    @Test
    void theFittedLineMovesThePathsAsTheTableDoes() {
        Scenario scenario = example("work-optimal", "ensemble.trajectories=1e4", "validation.routes=[nelson]");
        Function<Function<DriftField, Drift>, Double> variance = reading -> new Bench(scenario, reading)
                .sound(Route.NELSON)
                .simulate(ExecutionOptions.of(Execution.automatic()))
                .variance(100);

        assertThat(variance.apply(DriftField::table)).isCloseTo(variance.apply(DriftField::drift), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "ensemble.dt=1e-9, steps",
        "wave.dt=1e-9, steps",
        "wave.extent=1e9, grid points",
        "protocol.duration=1e-6, grid points"
    })
    void aRunPastALimitIsRefusedBeforeItStarts(String setting, String limit) {
        assertThatThrownBy(() -> PlannedRun.of(example("polynomial", setting)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit")
                .hasMessageContaining(limit);
    }
}

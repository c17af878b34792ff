package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.model.Bench;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.internal.wave.DriftField;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Wigner;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Outcome;

class SchemesTest {
    @ParameterizedTest
    @ValueSource(strings = {"phase-optimal", "work-optimal", "smooth-step"})
    void measuredOrdersAreThoseOfTheory(String name) {
        List<Convergence.Study> studies = Models.convergence(Runs.example(name, "ensemble.trajectories=1e4"))
                .measure(Execution.automatic());

        // The margin of 0.15 is over five of each order's standard errors.
        assertThat(studies).hasSize(9).allSatisfy(study -> {
            assertThat(study.orderError()).isLessThan(0.03);
            assertThat(study.order()).isCloseTo(study.theory(), within(0.15));
        });
        assertThat(studies)
                .extracting(Convergence.Study::theory)
                .containsExactly(1.0, 1.0, 2.0, 1.0, 1.0, 1.0, 2.0, 1.0, 2.0);
    }

    @Test
    void aCostlyWaveTakesTheFourthOrderSplitting() {
        Scenario scenario = Runs.example("phase-optimal", "final.variance=100", "validation.routes=[ermakov, wave]");
        List<Convergence.Study> studies = Models.convergence(scenario).measure(Execution.automatic());

        assertThat(Runs.design(scenario)
                        .found(WaveRun.class)
                        .orElseThrow()
                        .size()
                        .scheme())
                .isEqualTo(Splitting.CHIN.toString());
        assertThat(studies).hasSize(2);
        assertThat(studies.get(1).order()).isCloseTo(4, within(0.15));
    }

    @Test
    void theExactSchemeHasNoBiasAtAnyStep() {
        FinishedRun result = PlannedRun.run(Runs.example(
                "phase-optimal",
                "ensemble.scheme=exact",
                "ensemble.dt=100",
                "record.points=2",
                "record.hold_points=1",
                "validation.routes=[langevin, ermakov]"));

        assertThat(result.ensembleSize().orElseThrow().steps()).isEqualTo(2);
        assertThat(result.ensembles().get(0).forecast().orElseThrow().bias()).isLessThan(1e-9);
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void heunOnATableMovesThePathsAsItDoesOnALine() {
        Scenario scenario = Runs.example("work-optimal", "ensemble.scheme=heun", "ensemble.trajectories=1e4");
        Function<Function<DriftField, Drift>, Double> variance = reading -> new Bench(scenario, reading)
                .sound(Route.NELSON)
                .simulate(ExecutionOptions.of(Execution.automatic()))
                .variance(100);

        assertThat(variance.apply(DriftField::table)).isCloseTo(variance.apply(DriftField::drift), within(1e-7));
        assertThat(variance.apply(field -> field.drift()::at))
                .isCloseTo(variance.apply(DriftField::drift), within(1e-12));
    }

    @Test
    void theWignerFunctionOfTheGridIsTheGaussiansFormula() {
        Scenario scenario = Runs.example("phase-optimal", "wave.points=256");
        Wigner wigner = Models.observeWave(
                        scenario, new double[] {0.4}, wave -> Wigner.of(wave, 3, Sorted.even(-2, 2, 10)))
                .get(0);
        GaussianState state = ErmakovEquation.solve(
                        Particle.REDUCED, 1, scenario.protocol().drive(), 1)
                .after(0.4);

        assertThat(wigner.positions()).hasSizeGreaterThan(10);
        for (int i = 0; i < wigner.positions().length; i++) {
            for (int k = 0; k < wigner.momenta().length; k++) {
                assertThat(wigner.values()[i][k])
                        .isCloseTo(
                                state.wigner(Particle.REDUCED, wigner.positions()[i], wigner.momenta()[k]),
                                within(1e-6));
            }
        }
    }
}

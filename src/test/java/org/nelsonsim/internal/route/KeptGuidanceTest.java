package org.nelsonsim.internal.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Kernel;

class KeptGuidanceTest {
    private static double[] variances(Ensemble<?> ensemble, Iterable<? extends Step> steps) {
        PositionStatistics statistics = (PositionStatistics)
                new Ensemble<>(ensemble.start(), steps, 2048, ensemble.streams(), ensemble.recording())
                        .simulate(new EngineOptions(1, false));
        return IntStream.range(0, ensemble.recording().steps().length)
                .mapToDouble(statistics::variance)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"polynomial", "work-optimal"})
    void aWaveWithNodesIsEvolvedOnceAndGuidesAsANewPassWould(String example) {
        Scenario scenario = Runs.example(example, "initial.level=1", "ensemble.trajectories=2048", "record.hold=0.2");
        NelsonRoute route = Models.of(scenario, scenario.validation().routes()).routes().stream()
                .filter(NelsonRoute.class::isInstance)
                .map(NelsonRoute.class::cast)
                .findAny()
                .orElseThrow();
        Ensemble<?> ensemble =
                route.ensemble(GaussianNelsonRoute.PART, Kernel.SCALAR).orElseThrow();

        assertThat(ensemble.steps()).isInstanceOf(KeptGuidance.Samples.class);
        assertThat(variances(ensemble, ensemble.steps()))
                .containsExactly(
                        variances(ensemble, route.wave().steps(route.plan().grid(), Kernel.SCALAR)));
    }
}

package org.nelsonsim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.nelsonsim.InputException;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** The experiment as a library's user meets it. */
class LibraryTest {
    private static final Path QUENCH = Path.of("ensembles", "quench.toml");

    @Test
    void aScenarioFileGivesEverySeries() {
        Result result = Experiment.read(QUENCH, "ensemble.trajectories=1e4", "record.paths=3")
                .run(Execution.automatic());

        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(result.verdict().of(Group.ARRIVAL)).contains(Outcome.FAIL);
        assertThat(result.fidelity()).isCloseTo(2 * Math.sqrt(2) / 3, within(1e-7));
        assertThat(result.excitation()).isCloseTo(0.125, within(1e-6));
        assertThat(result.routes()).containsExactlyInAnyOrder(Route.values());
        assertThat(result.routes())
                .allSatisfy(route ->
                        assertThat(result.variance(route).orElseThrow()).hasSameSizeAs(result.times()));
        assertThat(result.paths(Route.NELSON)).hasSize(3);
        assertThat(result.standardError(Route.WAVE)).isEmpty();
        // The final trap has ħω = 1/2, and holds half a quantum and the eighth that was gained.
        assertThat(result.energy().orElseThrow()[1]).isCloseTo(0.5 * 0.625, within(1e-6));
    }

    @Test
    void aDesignHasNoEnsemble() {
        Result result =
                Experiment.deterministic(Experiment.read(QUENCH).scenario()).run(Execution.automatic());

        assertThat(result.variance(Route.NELSON)).isEmpty();
        assertThat(result.paths(Route.NELSON)).isEmpty();
        assertThat(result.resolution()).isNaN();
    }

    @Test
    void aLimitIsRefusedWithTheFilesName() {
        assertThatThrownBy(() -> Experiment.read(QUENCH, "ensemble.dt=1e-12"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("quench.toml", "ensemble.dt", "limit");
    }
}

package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/** A cigar-shaped condensate, whose cubic mean field holds only while it is dilute. */
class CrossoverTest {
    private static final String CIGAR = """
            [system]
            species = "Rb87"
            atoms = 5000
            scattering_length = "100 a0"
            transverse_frequency = "235.8 Hz"
            [initial]
            frequency = "22.2 Hz"
            [final]
            frequency = "22.2 Hz"
            position = "0.1 um"
            [protocol]
            type = "ramp"
            duration = "1 ms"
            [record]
            hold = "0 s"
            points = 5
            """;

    private static FinishedRun design(String... overrides) {
        SystemScenario scenario = ScenarioFile.parse(CIGAR, Path.of("test.toml"), List.of(overrides))
                .system()
                .orElseThrow();
        return new PlannedRun(Models.of(scenario, false)).run(Execution.automatic());
    }

    @Test
    void aDenseCloudThatMovesIsSentToTheCrossover() {
        Check check = Runs.check(design().verdict(), "model.mean-field");
        FinishedRun mended = design("system.mean_field=crossover");

        // The two variances are 5.40e-11 and 3.38441e-11 m², and by Kohn's theorem a move changes neither.
        assertThat(check.statistic()).isCloseTo(0.596, within(0.003));
        assertThat(check.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(check.message()).contains("mean_field = \"crossover\"");
        assertThat(FinalState.of(mended.results()).orElseThrow().variance())
                .isCloseTo(3.38441e-11, withinPercentage(0.1));
        assertThat(mended.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aCloudThatIsDiluteAtRestIsJudgedAsItIsSqueezed() {
        Check resting = Runs.check(
                design("system.atoms=50", "validation.resolution=0.05").verdict(), "model.mean-field");
        Check squeezed = Runs.check(
                design(
                                "system.atoms=50",
                                "validation.resolution=" + 1.05 * resting.statistic(),
                                "final.frequency=60 Hz",
                                "protocol.duration=8 ms")
                        .verdict(),
                "model.mean-field");

        assertThat(resting.outcome()).isEqualTo(Outcome.PASS);
        assertThat(squeezed.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(squeezed.time()).isPositive();
    }
}

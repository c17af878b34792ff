package org.nelsonsim.internal.comoving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.scenario.WaveSettings;

/** The paper's units: a stiffness of ½ gives ω = 1 and a variance of 1. */
class GridPlanningTest {
    private static final String TRAP =
            "[initial]\nstiffness = 0.5\n[final]\nstiffness = 0.5\n[protocol]\ntype = \"ramp\"\nduration = 2\n[record]\npoints = 5\nhold_points = 2\n";

    private static TravellingSolution solve(String... overrides) {
        AxisScenario axis = ScenarioFile.parse(TRAP, Path.of("trap.toml"), List.of(overrides))
                .system()
                .orElseThrow()
                .axes()
                .get(0);
        GridProblem problem = new GridProblem(axis.system());
        Timeline timeline =
                Timeline.of(axis.system().drive().knots(), axis.settings().record());
        return GridPlanning.solve(problem, timeline, axis.settings().wave(), problem.tolerance());
    }

    private static Trial.Seen end(TravellingSolution solution) {
        assertThat(solution.error()).isEmpty();
        return solution.first().at(solution.timeline().end());
    }

    /** A drag at the speed v for the time 2 leaves (v sin 1)² quanta. */
    private static double quanta(double distance) {
        return Math.pow(distance / 2 * Math.sin(1), 2);
    }

    @Test
    void aFarMoveNeedsFewPointsAndCannotAliasOntoTheTarget() {
        TravellingSolution solution = solve("final.position=22000");
        assertThat(solution.first().space().grid().points()).isLessThanOrEqualTo(64);
        assertThat(solution.problem().excitation(end(solution).energy()))
                .isCloseTo(quanta(22_000), withinPercentage(1e-4));
        assertThat(end(solution).fidelity()).isLessThan(1e-12);
    }

    @Test
    void aDisplacedLevelOverlapsItselfByLaguerresPolynomial() {
        TravellingSolution solution = solve("final.position=1", "initial.level=1");
        double expected = Math.exp(-quanta(1)) * Math.pow(1 - quanta(1), 2);
        assertThat(end(solution).fidelity()).isCloseTo(expected, within(1e-6));
        assertThat(end(solution).sums().variance()).isCloseTo(3, within(1e-5));
        // E = 3/2 + (v²/2)(1 − cos t), with v = ½.
        assertThat(solution.second().energyCost()).isCloseTo(3 + (2 - Math.sin(2)) / 8, within(1e-5));

        DriveResponse response = GridResponse.planned(solution.problem(), solution.timeline(), WaveSettings.DEFAULT);
        for (DriveResponse route : List.of(response, response.finer())) {
            DriveResponse.Reached reached = route.follow(
                            solution.problem().system().drive(), new double[] {2})
                    .get(0);
            assertThat(reached.miss()).isCloseTo(1 - expected, within(2e-6));
        }
    }

    @Test
    void aCondensateSloshesAsAWholeByKohnsTheorem() {
        TravellingSolution solution = solve("final.position=3", "system.coupling=5");
        assertThat(end(solution).sums().mean()).isCloseTo(3 - 1.5 * Math.sin(2), within(1e-5));
        assertThat(end(solution).sums().variance())
                .isCloseTo(solution.problem().first().variance(), withinPercentage(1e-3));
    }

    @Test
    void aPulseFarShorterThanAStepGivesItsImpulse() {
        TravellingSolution solution =
                solve("system.gravity=0.1", "system.potential=\"3e6*x*exp(-((t-1.123)/1e-7)^2)\"");
        assertThat(end(solution).fidelity()).isCloseTo(Math.exp(-0.09 * Math.PI), within(1e-5));
    }

    @Test
    void aBarrierBetweenThePointsIsDoubtedThoughTheMoveOnlyMeetsItMidway() {
        for (String barrier : List.of("5*exp(-((x-20.37)/0.001)^2)", "5*(step(x-20.5)-step(x-20.501))")) {
            TravellingSolution solution = solve("final.position=40", "system.potential=\"" + barrier + "\"");
            assertThat(solution.error().orElseThrow().message()).contains("near x = 20.", "too narrow");
        }
    }

    @Test
    void givenSettingsAreKeptAndJudged() {
        TravellingSolution narrow = solve("final.position=1", "wave.points=32", "wave.extent=3");
        assertThat(narrow.first().space().grid().extent()).isEqualTo(3);
        assertThat(narrow.error().orElseThrow().message()).contains("edge", "automatic");
        assertThat(solve("final.position=2000", "wave.dt=0.5")
                        .error()
                        .orElseThrow()
                        .message())
                .contains("half the step");
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aWallAtTheStartIsDoubtedOnASmallGrid() {
        TravellingSolution solution = solve("final.position=1", "system.potential=\"50*step(x-2)\"");
        assertThat(solution.error().orElseThrow().message()).contains("wall", "too narrow");
        assertThat(solution.first().space().grid().points()).isLessThanOrEqualTo(512);
    }

    @Test
    void theCostOfAStrongDampingIsForeseen() {
        assertThatThrownBy(() -> solve("bath.damping=20", "bath.temperature=2", "final.position=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("past the limit");
    }

    @Test
    void aStateThatIsTooHotIsRefused() {
        assertThatThrownBy(() -> solve("initial.occupation=100"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit");
    }
}

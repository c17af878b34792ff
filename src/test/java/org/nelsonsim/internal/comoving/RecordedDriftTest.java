package org.nelsonsim.internal.comoving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.sde.Kernel;

/** The paper's units: a stiffness of ½ gives ω = 1, m = ½ and D = 1. */
class RecordedDriftTest {
    private static final String TRAP =
            "[initial]\nstiffness = 0.5\noccupation = 0.2\n[final]\nstiffness = 2\n[protocol]\ntype = \"ramp\"\nduration = 0.5\n[record]\npoints = 3\nhold_points = 2\nhold = 1.5\n";

    private static TravellingSolution solve(String text, String... overrides) {
        AxisScenario axis = ScenarioFile.parse(text, Path.of("trap.toml"), List.of(overrides))
                .system()
                .orElseThrow()
                .axes()
                .get(0);
        GridProblem problem = new GridProblem(axis.system());
        Timeline timeline =
                Timeline.of(axis.system().drive().knots(), axis.settings().record());
        return GridPlanning.solve(problem, timeline, axis.settings().wave(), problem.tolerance());
    }

    /** Against a state that steps to each time itself. Returns the largest jump of the drift. */
    private static double followsTheState(TravellingSolution solution) {
        GridProblem problem = solution.problem();
        RecordedDrift recorded =
                RecordedDrift.of(solution, Kernel.fastest(), 2000).orElseThrow();
        GridPass pass = new GridPass(
                problem.start(solution.first().space(), Kernel.fastest()),
                problem.system().drive(),
                solution.first().steps());
        double jump = 0;
        for (int step = 1; step <= 92; step++) {
            double time = step / 46.0;
            pass.approach(time);
            Drift before = FrameDrift.of(problem, pass.state()).apply(1e-4);
            pass.passKick();
            Drift after = FrameDrift.of(problem, pass.state()).apply(1e-4);
            // The state is about 1 wide, so its osmotic velocity is about 1.
            for (double x : new double[] {-0.7, 0.1, 0.9}) {
                assertThat(recorded.before(time, 1e-4).at(x)).isCloseTo(before.at(x), within(RecordedDrift.TOLERANCE));
                assertThat(recorded.after(time, 1e-4).at(x)).isCloseTo(after.at(x), within(RecordedDrift.TOLERANCE));
                jump = Math.max(jump, Math.abs(after.at(x) - before.at(x)));
            }
        }
        return jump;
    }

    @Test
    void aSqueezedMatrixIsSampledMoreCloselyThanItsOwnSteps() {
        TravellingSolution solution = solve(TRAP, "bath.heating=0.05");
        followsTheState(solution);
        assertThat(RecordedDrift.of(
                        solution, Kernel.fastest(), solution.first().steps().steps()))
                .isEmpty();
    }

    @Test
    void aKickIsNotSmoothedOver() {
        assertThat(followsTheState(solve(
                        TRAP,
                        "protocol.type=\"formula\"",
                        "protocol.classical_stiffness=\"1 + t\"",
                        "final.stiffness=0.7")))
                .isGreaterThan(0.01);
    }

    @Test
    void aCurvedDriftIsFollowedOffCentre() {
        followsTheState(solve(TRAP, "system.quartic=0.01", "final.stiffness=0.7", "final.position=0.3"));
    }

    @Test
    void nodesAreNeverInterpolated() {
        String level = TRAP.replace("occupation = 0.2", "level = 1") + "[bath]\nheating = 0.05\n";
        assertThat(RecordedDrift.of(solve(level), Kernel.fastest(), 2000)).isEmpty();
    }
}

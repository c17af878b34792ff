package org.nelsonsim.internal.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.ValueDistribution;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.study.WorkSummary;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Bath;
import org.nelsonsim.internal.system.Body;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.RestingState;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

class LinearEnsembleTest {
    private static final String FEW = "ensemble.trajectories=10000";

    private static void assertAgrees(FinishedRun run) {
        assertThat(run.verdict().culprits(Group.AGREEMENT).stream()
                        .filter(check -> check.outcome() != Outcome.PASS)
                        .map(Check::message))
                .isEmpty();
        assertThat(run.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
    }

    /** Each run may fail with the chance that it is given, so the count is at most binomial. */
    @ParameterizedTest
    @ValueSource(strings = {"bath", "inertia"})
    void falseAlarmsStayWithinTheRate(String name) {
        int seeds = Runs.FULL ? 500 : Runs.slowTests() ? 40 : 8;
        double rate = 0.05;
        int alarms = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            FinishedRun run = Cases.run(Cases.read(
                    name,
                    name.equals("bath") ? Cases.ROUTES : "validation.routes=[\"variance\",\"langevin\"]",
                    "ensemble.seed=" + seed,
                    "ensemble.trajectories=8192",
                    "record.points=6",
                    "record.hold_points=3",
                    "validation.false_alarm_rate=" + rate));
            assertThat(Cases.agreement(run.verdict().checks(), Outcome.INCONCLUSIVE))
                    .isEmpty();
            alarms += Cases.agreement(run.verdict().checks(), Outcome.FAIL).isEmpty() ? 0 : 1;
        }
        assertThat(alarms).isLessThanOrEqualTo(Runs.most(seeds, rate));
    }

    /** The protocol has kicks. An ensemble fails by chance once in 1,000. */
    @Test
    void aGroundStateGivesTheReleasedResult() {
        Scenario released = Runs.scenario(Runs.EXPANSION + "type = \"optimal\"\ncost = \"work\"\nduration = 1", FEW);
        QuantumDrive quantum = released.protocol().drive();
        assertThat(quantum.kicks()).hasSize(2);
        Drive drive = new Drive(
                released.protocol().knots(),
                Systems.setting(0.5, 0),
                (piece, time) -> Systems.setting(quantum.stiffness().on(piece, time), 0),
                quantum.kicks());
        TrapSystem system = Systems.system(
                Systems.quantum(Particle.REDUCED, Bath.NONE),
                0,
                drive,
                RestingState.GROUND,
                new RestingState.SamePopulations());
        FinishedRun run = Cases.run(new AxisScenario(
                released,
                system,
                Optional.of(Set.of("variance", "langevin", "ermakov", "wigner")),
                true,
                false,
                0.999,
                false,
                OptionalDouble.empty(),
                Optional.empty()));
        FinishedRun before = Runs.design(released);
        assertAgrees(run);
        for (Series series :
                List.of(Series.VARIANCE, Series.CHIRP, Series.ENERGY, Series.FIDELITY, Series.EXCITATION)) {
            assertThat(run.series(Route.ERMAKOV, series).orElseThrow())
                    .as(series.toString())
                    .containsExactly(before.series(Route.ERMAKOV, series).orElseThrow(), within(1e-9));
        }
        assertThat(run.variance(Route.VARIANCE).orElseThrow())
                .containsExactly(before.variance(Route.VARIANCE).orElseThrow(), within(1e-8));
        assertThat(run.costs().energy()).isCloseTo(before.costs().energy(), within(1e-9));
        assertThat(run.costs().phase()).isCloseTo(before.costs().phase(), within(1e-9));
        assertThat(run.costs().work()).isCloseTo(before.costs().work(), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(LinearScheme.class)
    void eachSchemeHasItsOrder(LinearScheme scheme) {
        Timeline timeline = new Timeline(new double[] {0, 1.5}, 1);
        LinearPaths paths =
                new LinearPaths(TransitionHistory.of(HarmonicSystem.of(Systems.bath()), 1.5), scheme, timeline);
        TimeGrid grid = TimeGrid.landingOn(timeline.times(), 0.01);
        if (scheme == LinearScheme.EXACT) {
            assertThat(paths.bias(TimeGrid.landingOn(timeline.times(), 1.5))).isLessThan(1e-9);
        } else {
            assertThat(paths.bias(grid) / paths.bias(grid.halved()))
                    .isCloseTo(1 << scheme.weakOrder(), withinPercentage(3));
        }
    }

    /** A dragged bead's work is Gaussian, with the variance 2k_BT⟨w⟩ that Jarzynski's equality then demands. */
    @Test
    void theWorkOfDraggingIsGaussian() {
        HarmonicSystem system =
                HarmonicSystem.of(Systems.inBath(new Body.Bead(1.3, 0.5), 0, Systems.ramp(1.5, 2, 2, 1)));
        Timeline timeline = new Timeline(new double[] {0, 1.5}, 1);
        LinearWork work = new LinearWork(
                system, new LinearPaths(TransitionHistory.of(system, 1.5), LinearScheme.HEUN, timeline), 0.65);
        TimeGrid grid = TimeGrid.landingOn(timeline.times(), 1e-3);
        double mean = 1.3 / 2.25 * (1.5 + 0.65 * Math.expm1(-1.5 / 0.65));
        assertThat(work.cumulants(grid).mean()).isCloseTo(mean, within(1e-6));
        assertThat(work.cumulants(grid).variance()).isCloseTo(2 * 0.65 * mean, within(1e-6));
        assertThat(work.cumulants(grid).third()).isCloseTo(0, within(1e-12));
    }

    /** With inertia, gravity, a move and a compression at once. The cumulants are the derivatives of ln⟨exp(θw)⟩. */
    @Test
    void theRecursionObeysJarzynskisEquality() {
        HarmonicSystem system =
                HarmonicSystem.of(Systems.inBath(new Body.Inertial(0.7, 0.5, 3), 0.4, Systems.ramp(2, 1, 3, 0.8)));
        Timeline timeline = new Timeline(new double[] {0, 2}, 1);
        LinearPaths paths = new LinearPaths(TransitionHistory.of(system, 2), LinearScheme.BAOAB, timeline);
        TimeGrid grid = TimeGrid.landingOn(timeline.times(), 2e-3);
        double freeEnergy = 0.75 * Math.log(3) + 0.4 * 0.8 + 0.08 * (1 - 1.0 / 3);
        LinearWork work = new LinearWork(system, paths, 1.5);
        assertThat(work.freeEnergy()).isCloseTo(freeEnergy, within(1e-12));
        assertThat(work.exponentialMoment(grid, 1)).isCloseTo(Math.exp(-freeEnergy / 1.5), within(1e-5));
        LinearWork gentle = new LinearWork(system, paths, 1000);
        IntToDoubleFunction log = power -> Math.log(gentle.exponentialMoment(grid, -power));
        double[] k = {log.applyAsDouble(-2), log.applyAsDouble(-1), log.applyAsDouble(1), log.applyAsDouble(2)};
        assertThat(work.cumulants(grid).variance()).isCloseTo((k[1] + k[2]) * 1e6, withinPercentage(0.01));
        assertThat(work.cumulants(grid).third())
                .isCloseTo((k[3] - 2 * k[2] + 2 * k[1] - k[0]) * 5e8, withinPercentage(0.1));
    }

    /** The heat is the change of the energy less the work, here to five standard errors: 6e-7 by chance. */
    @Test
    void inertialPathsGatherWorkAndHeat() {
        AxisScenario axis = Cases.read("inertia", FEW, "final.stiffness=2", "final.position=0.5", "system.gravity=0.3");
        FinishedRun run = Cases.run(axis);
        assertAgrees(run);
        assertThat(Cases.agreement(run.verdict().checks(), Outcome.PASS))
                .contains("langevin.work", "langevin.jarzynski", "langevin.momentum.variance");
        HarmonicSystem system = HarmonicSystem.of(axis.system());
        double gained = run.energy().orElseThrow()[run.end()]
                - system.energy(system.start(), system.drive().initial());
        ValueDistribution heat = run.found(WorkSummary.class).orElseThrow().heat();
        assertThat(heat.mean()).isCloseTo(gained - run.costs().work(), within(5 * heat.standardError()));
        assertThat(Runs.check(run.verdict(), "fidelity.end").message()).contains("[refine]");

        FinishedRun other = new PlannedRun(Cases.model(axis)).run(new Execution(2, Kernel.SCALAR));
        assertThat(other.verdict()).isEqualTo(run.verdict());
    }

    @Test
    void aStepThatLosesTheMeanCannotPass() {
        String[] far = {FEW, "final.position=3000", "ensemble.dt=0.02", "record.points=6", "record.hold_points=2"};
        Check check = Runs.check(Cases.run(Cases.read("inertia", far)).verdict(), "langevin.resolution");
        assertThat(check.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(check.message()).contains("biases the mean");
        far[2] = "ensemble.dt=" + check.message().replaceAll(".*ensemble.dt = (\\S+) would do.", "$1");
        assertAgrees(Cases.run(Cases.read("inertia", far)));
    }

    @Test
    void anUnstableStepDecidesNothing() {
        String[] unstable = {FEW, "ensemble.dt=5", "protocol.duration=100", "record.points=3", "record.hold_points=2"};
        Check check = Runs.check(Cases.run(Cases.read("inertia", unstable)).verdict(), "langevin.variance");
        assertThat(check.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(check.message()).contains("unstable");
    }

    @Test
    void aBeadWithTheRightVarianceAndTheWrongMeanDoesNotArrive() {
        Verdict free = Cases.run(Cases.read("dragging", FEW)).verdict();
        assertThat(Runs.check(free, "variance.end").outcome()).isEqualTo(Outcome.PASS);
        assertThat(Runs.check(free, "mean.end").outcome()).isEqualTo(Outcome.FAIL);
        assertThat(free.outcome()).isEqualTo(Outcome.PASS);
    }
}

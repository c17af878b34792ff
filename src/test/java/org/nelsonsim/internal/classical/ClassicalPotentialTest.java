package org.nelsonsim.internal.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.check.SurvivalArrival;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.study.WorkSummary;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.system.SystemScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

class ClassicalPotentialTest {
    private static final String INERTIA = "mass = 1\ndrag = 0.5\ndiffusion = 2\n";
    private static final String RAMP = "type = 'ramp'\nduration = 2";
    private static final String FEW =
            "\n[ensemble]\ntrajectories = 8000\n[validation]\nresolution = 0.3\n[record]\npoints = 11\nhold = 0\n";

    private static SystemScenario read(String system, String initial, String last, String protocol) {
        String text = "[system]\nkind = 'classical'\n" + system + "\n[initial]\n" + initial + "\n[final]\n" + last
                + "\n[protocol]\n" + protocol;
        return ScenarioFile.parse(text, Path.of("classical.toml"), List.of())
                .system()
                .orElseThrow();
    }

    private static DensityRoute density(SystemScenario scenario) {
        TrapSystem system = scenario.axes().get(0).system();
        return new DensityRoute(
                new ClassicalTrap(system),
                new Timeline(Sorted.even(0, system.drive().duration(), 4), 4));
    }

    private static FinishedRun run(SystemScenario scenario) {
        return new PlannedRun(Models.of(scenario, true)).run(Execution.automatic());
    }

    /** The paths are rebuilt from their parts' names, by the plan of another scenario. */
    private static FinishedRun runWithPathsOf(SystemScenario scenario, SystemScenario other) {
        Function<String, Ensemble<?>> rebuilt = new PlannedRun(Models.of(other, true)).ensembles(Kernel.fastest());
        return new PlannedRun(Models.of(scenario, true)).run(new RunContext() {
            @Override
            public Kernel kernel() {
                return Kernel.fastest();
            }

            @Override
            public Checkpointing checkpointing() {
                return Checkpointing.NONE;
            }

            @Override
            @SuppressWarnings("unchecked")
            public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
                return (S) rebuilt.apply(part).simulate(new EngineOptions(1, false));
            }
        });
    }

    private static List<String> agreement(FinishedRun run, Outcome outcome) {
        return run.verdict().checks().stream()
                .filter(check -> check.group() == Group.AGREEMENT && check.outcome() == outcome)
                .map(Check::name)
                .toList();
    }

    /** A typed term that leaves the trap harmonic, in bare units and in those of a colloid. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1e-6, 1e-8, 4e-13"})
    void aQuenchRelaxesAsTheClosedFormSays(double stiffness, double drag, double diffusion) {
        double time = 0.2 * drag / stiffness;
        DensityRoute route = density(read(
                "drag = " + drag + "\ndiffusion = " + diffusion + "\npotential = '" + stiffness + "*x^2/2'",
                "stiffness = " + stiffness,
                "stiffness = " + 4 * stiffness,
                "type = 'quench'\nduration = " + time));
        double unit = drag * diffusion / stiffness;
        assertThat(route.error()).isEmpty();
        assertThat(route.variance(4) / unit).isCloseTo(0.2 + 0.3 * Math.exp(-2), within(1e-6));
        assertThat(route.work() / (drag * diffusion)).isCloseTo(0.75, within(1e-6));
        assertThat(route.trap.target.variance() / unit).isCloseTo(0.2, within(1e-8));
        assertThat(route.below(4, Math.sqrt(route.variance(4)))).isCloseTo(0.8413447, within(2e-6));
    }

    @Test
    void aMoveOfTenThousandWidthsNeedsFewPoints() {
        DensityRoute route = density(read("quartic = 1e-30", "stiffness = 1", "stiffness = 1\nposition = 1e4", RAMP));
        double lag = 5000 * (1 - Math.exp(-2));
        assertThat(route.mean(4)).isCloseTo(1e4 - lag, within(1e-5));
        assertThat(route.variance(4)).isCloseTo(1, within(1e-5));
        assertThat(route.work() / (5000 * (1e4 - lag))).isCloseTo(1, within(1e-5));
        assertThat(route.plan.grid().points(2)).isLessThan(1024);
    }

    /** Over a high barrier the two wells exchange at the rate D(1/Z₁ + 1/Z₂)/∫exp(V) dx, up to terms of the order exp(−barrier). */
    @Test
    void slowHoppingHasTheRateOfTheQuadrature() {
        String tilted = "potential = '20*(x^2-1)^2 - x^2/2 + u*x'\n[control.u]\nfrom = 1\nto = 0";
        DensityRoute route = density(
                read(tilted + "\nformula = '0'", "stiffness = 1", "stiffness = 1", "type = 'ramp'\nduration = 2e7"));
        double well = 0;
        double barrier = 0;
        for (int i = 0; i < 3000; i++) {
            double x = (i + 0.5) / 1000;
            well += Math.exp(-20 * Math.pow(x * x - 1, 2)) / 1000;
            barrier += x < 1 ? 2 * Math.exp(20 * Math.pow(x * x - 1, 2)) / 1000 : 0;
        }
        assertThat(route.mean(4) / route.mean(2)).isCloseTo(Math.exp(-2 / well / barrier * 1e7), within(1e-5));
    }

    @Test
    void aPulseBetweenAllStepsIsFound() {
        DensityRoute route =
                density(read("potential = '30*x*exp(-((t-0.7123)/0.001)^2)'", "stiffness = 1", "stiffness = 1", RAMP));
        assertThat(route.mean(4)).isCloseTo(-0.03 * Math.sqrt(Math.PI) * Math.exp(0.7123 - 2), within(1e-5));
    }

    /** The second well is a millionth as wide as its distance, and holds exp(3)/100 of the first one's weight. */
    @Test
    void aRemoteWellHasItsShareOfGibbssState() {
        TrapSystem system = read(
                        "potential = 'min(x^2/2, 5000*(x-12345)^2 - 3) - x^2/2'",
                        "stiffness = 1",
                        "stiffness = 1",
                        RAMP)
                .axes()
                .get(0)
                .system();
        double weight = Math.exp(3) / 100;
        Gibbs state = new Gibbs(
                new PotentialEnergy(new TrapPotential(
                        OptionalDouble.empty(),
                        0,
                        system.potential().typed().map(typed -> ((Formula.Operation) typed).left()),
                        List.of())),
                system.last().withStiffness(0),
                1,
                OptionalDouble.empty(),
                "final");
        assertThat(state.mean() / 12345).isCloseTo(weight / (1 + weight), within(1e-6));
    }

    @Test
    void inertiaHasTheHarmonicTrapsMomentsAndFidelity() {
        DensityRoute route = density(read(INERTIA + "quartic = 1e-14", "stiffness = 1", "stiffness = 0.5", RAMP));
        assertThat(route.error()).isEmpty();
        assertThat(route.variance(4)).isCloseTo(1.343996, within(1e-5));
        assertThat(route.solution.fidelity[4]).isCloseTo(0.9684108, within(1e-5));
        DriveResponse.Reached reached =
                route.response().follow(route.trap.drive, new double[] {2}).get(0);
        assertThat(reached.miss()).isCloseTo(1 - 0.9684108, within(1e-4));
        // Σ(√p − √q)² = 2(1 − √F).
        assertThat(Arrays.stream(reached.residual()).map(root -> root * root).sum())
                .isCloseTo(2 * (1 - Math.sqrt(0.9684108)), within(1e-4));
    }

    @Test
    void theResponseFollowsAnotherDrive() {
        DensityRoute route = density(read("quartic = 0.2", "stiffness = 1", "stiffness = 2", RAMP));
        DensityRoute other = density(read(
                "quartic = 0.2", "stiffness = 1", "stiffness = 2.2\nposition = 0.2", "type = 'ramp'\nduration = 2.1"));
        DriveResponse.Reached reached =
                route.response().follow(other.trap.drive, new double[] {0, 2.1}).get(1);
        assertThat(reached.variance()).isCloseTo(other.variance(4), within(1e-5));
        assertThat(reached.mean()).isCloseTo(other.mean(4), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1e-4*x^3 | does not confine",
                "-x^2 | does not confine",
                "3*step(x-0.51) | Smooth",
                "3*step(1e-4-abs(x-0.5123)) | Smooth",
                "sqrt(x) | potential"
            })
    void aPotentialWithNoGibbsStateOrNoForceIsRefused(String potential, String reason) {
        assertThatThrownBy(
                        () -> density(read("potential = '" + potential + "'", "stiffness = 1", "stiffness = 2", RAMP)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void thePathsAgreeAndThoseOfAnotherTrapDoNot() {
        SystemScenario scenario = read("quartic = 0.2", "stiffness = 1", "stiffness = 2", RAMP + FEW);
        FinishedRun run = runWithPathsOf(scenario, scenario);
        assertThat(agreement(run, Outcome.PASS))
                .contains("langevin.variance", "langevin.work", "langevin.jarzynski", "langevin.resolution");
        assertThat(agreement(run, Outcome.FAIL)).isEmpty();
        assertThat(run.verdict().checks().stream().map(Check::message).collect(Collectors.joining()))
                .containsOnlyOnce("a [refine] table");
        assertThat(agreement(
                        runWithPathsOf(scenario, read("quartic = 0.2", "stiffness = 1", "stiffness = 3", RAMP + FEW)),
                        Outcome.FAIL))
                .contains("langevin.variance", "langevin.distribution", "langevin.work", "langevin.jarzynski");
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aFiniteWellCountsWhatEscapes() {
        String move = "type = 'ramp'\nduration = 10" + FEW;
        SystemScenario scenario =
                read("shape = 'gaussian'\nwaist = 5", "stiffness = 1", "stiffness = 1\nposition = 10", move);
        FinishedRun run = run(scenario);
        assertThat(agreement(run, Outcome.PASS))
                .contains("langevin.loss", "langevin.variance", "langevin.work")
                .doesNotContain("langevin.jarzynski");
        assertThat(agreement(run, Outcome.FAIL)).isEmpty();
        assertThat(run.verdict().checks())
                .anyMatch(check -> check.name().equals("survival") && check.outcome() == Outcome.FAIL);
        SystemScenario narrower =
                read("shape = 'gaussian'\nwaist = 4.5", "stiffness = 1", "stiffness = 1\nposition = 10", move);
        assertThat(agreement(runWithPathsOf(scenario, narrower), Outcome.FAIL)).contains("langevin.loss");
    }

    @Test
    void aSurvivalWithinItsErrorOfTheLimitDecidesNothing() {
        String move = RAMP + "\n[record]\npoints = 3\nhold = 0";
        SystemScenario scenario = read("shape = 'gaussian'\nwaist = 5", "stiffness = 1", "stiffness = 1", move);
        Results results = new PlannedRun(Models.of(scenario, false))
                .run(Execution.automatic())
                .results();
        double survival = results.one(FinalState.class).orElseThrow().survival().orElseThrow();
        DoubleFunction<Outcome> against =
                least -> new SurvivalArrival(least).judge(results).get(0).outcome();
        assertThat(against.apply(survival - 1e-3)).isEqualTo(Outcome.PASS);
        assertThat(against.apply(Math.nextDown(survival))).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(against.apply(survival + 1e-3)).isEqualTo(Outcome.FAIL);
    }

    /** In a sudden expansion by more than 2, exp(−w/k_BT) has no variance. */
    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void jarzynskisAverageIsNotTestedWhereRarePathsRuleIt() {
        FinishedRun run =
                run(read("quartic = 1e-6", "stiffness = 3", "stiffness = 1", "type = 'quench'\nduration = 1" + FEW));
        assertThat(run.found(WorkSummary.class).orElseThrow().jarzynskiIsTestable())
                .isFalse();
        assertThat(agreement(run, Outcome.PASS)).contains("langevin.work");
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void pathsWithInertiaAgreeWithKramerssEquation() {
        FinishedRun run =
                run(read(INERTIA + "quartic = 0.05", "stiffness = 1", "stiffness = 1.5\nposition = 0.3", RAMP + FEW));
        assertThat(agreement(run, Outcome.PASS))
                .contains("langevin.variance", "langevin.mean", "langevin.work", "langevin.jarzynski");
        assertThat(agreement(run, Outcome.FAIL)).isEmpty();
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aStepThatJumpsOverABarrierDecidesNothing() {
        FinishedRun run = run(read(
                "potential = '5*exp(-((x-0.4)/0.002)^2)'",
                "stiffness = 1",
                "stiffness = 1\nposition = 1",
                RAMP + FEW.replace("8000", "8000\ndt = 0.01")));
        assertThat(agreement(run, Outcome.INCONCLUSIVE)).contains("langevin.variance", "langevin.mean");
    }
}

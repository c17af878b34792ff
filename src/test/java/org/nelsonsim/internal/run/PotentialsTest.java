package org.nelsonsim.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.FiniteDifferences;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.GroundStateSearch;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.study.StationaryStates;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Ansatz;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.RecordSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** Potentials that a grid can miss. The right values are those of {@link FiniteDifferences}, or closed forms. */
@EnabledIf("org.nelsonsim.Runs#slowTests")
class PotentialsTest {
    private static final String SHORT = "record.hold=0";

    static Scenario fault(String name, String... overrides) {
        return ScenarioFile.read(Path.of("validation", "faults", name + ".toml"), List.of(overrides))
                .scenario();
    }

    private static FinishedRun design(String potential, String... overrides) {
        return Runs.design(Runs.scenario(
                "[system]\npotential = \"" + potential + "\"\n[record]\nhold = 0\npoints = 21\n" + Runs.EXPANSION
                        + "type = \"polynomial\"\nduration = 1",
                overrides));
    }

    private static FinishedRun atRest(String potential) {
        return design(potential, "final.variance=1", "protocol.duration=0.2");
    }

    private static FiniteDifferences expansion(DoubleBinaryOperator added, double from, double to) {
        return new FiniteDifferences(
                x -> x * x / 4 + added.applyAsDouble(x, 0),
                (x, t) -> FiniteDifferences.polynomial(2, 1, t) * x * x / 2 + added.applyAsDouble(x, Math.min(t, 1)),
                0,
                0,
                1,
                from,
                to);
    }

    private static double[] variances(FinishedRun result) {
        double[] variance = result.variance(Route.WAVE).orElseThrow();
        return new double[] {variance[0], variance[result.end()]};
    }

    private static void assertFailsToArrive(FinishedRun result) {
        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.FAIL);
    }

    @Test
    void aBarrierBetweenTwoGridPointsIsSeen() {
        FinishedRun result = Runs.design(fault("narrow-barrier", SHORT));

        assertFailsToArrive(result);
        assertThat(result.fidelity()).isCloseTo(0.997796, within(1e-6));
        assertThat(variances(result)).containsExactly(new double[] {1.223, 2.487}, within(5e-4));
    }

    @Test
    void aGridThatTheUserFixedAndThatMissesTheBarrierNeverPasses() {
        Verdict verdict = Runs.design(fault("narrow-barrier", SHORT, "wave.points=256", "record.points=11"))
                .verdict();

        assertThat(verdict.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(Runs.check(verdict, "wave.grid").message()).contains("Leave wave.points");
    }

    @Test
    void aBarrierOnAGridPointConverges() {
        FinishedRun result = Runs.design(fault("centred-barrier", SHORT, "record.points=21"));

        assertFailsToArrive(result);
        assertThat(RandomScenariosTest.gap(
                        result,
                        expansion((x, t) -> 50 * Math.exp(-Math.min(700, x * x / 1e-4)), -12, 12)
                                .solve(1 / 256.0, 300)))
                .isLessThan(2e-5);
    }

    @Test
    void wallsHoldTheWave() {
        FinishedRun result = PlannedRun.run(fault("hard-wall", SHORT, "ensemble.trajectories=auto"));

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(variances(result)).containsExactly(new double[] {0.517, 0.517}, within(5e-4));
    }

    /** With no trap between them, the variance in a box of length L is L²(1/12 − 1/2π²). */
    @ParameterizedTest
    @ValueSource(strings = {"1e12", "1e300"})
    void aBoxOffCentreHasItsTextbookState(String height) {
        GroundState state = atRest(height + "*step(abs(x-1.234)-0.05)-x^2/4*step(9-abs(x))")
                .found(StationaryStates.class)
                .orElseThrow()
                .initial();

        assertThat(state.centre()).isCloseTo(1.234, within(1e-7));
        assertThat(state.width())
                .isCloseTo(0.1 * Math.sqrt(1 / 12.0 - 0.5 / (Math.PI * Math.PI)), withinPercentage(0.01));
    }

    /** Far narrower than any sampling, each has the area of the barrier above, and so nearly its effect. */
    @ParameterizedTest
    @ValueSource(strings = {"5e5*exp(-((x-0.33)/1e-6)^2)", "4.431e5*step(1e-6-abs(x-0.33))"})
    void aBarrierBetweenAllSamplesIsSeen(String potential) {
        FinishedRun result = design(potential);

        assertFailsToArrive(result);
        assertThat(result.fidelity()).isCloseTo(0.997796, within(2e-5));
    }

    @Test
    void aPulseThatIsNarrowInSpaceAndTimeIsSeen() {
        FinishedRun result = design("3e4*exp(-((x-1.55)/0.2)^2-((t-0.937)/1e-5)^2)");

        // It is a kick by the phase φ(x) = 0.3√π exp(−(x − 1.55)²/0.2²), which loses about ∫|ψ|² φ² dx = 0.011.
        assertFailsToArrive(result);
        assertThat(1 - result.fidelity()).isCloseTo(0.011, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1/abs(x)", "-0.01/abs(x-0.3)"})
    void aWellWithNoBottomIsRefused(String potential) {
        assertThatThrownBy(() -> atRest(potential)).hasMessageContaining("singular well");
    }

    @Test
    void aWallThatMovesIsInconclusive() {
        Verdict verdict = design("50*step(abs(x)-3-t)").verdict();

        assertThat(verdict.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(Runs.check(verdict, "wave.grid").message()).contains("Smooth a jump");
    }

    @Test
    void theStartIsInTheLowestWellWhereverItLies() {
        FinishedRun result = Runs.design(fault("remote-well", SHORT));

        assertFailsToArrive(result);
        assertThat(result.found(StationaryStates.class).orElseThrow().initial().centre())
                .isCloseTo(19.946, within(1e-3));
        assertThat(RandomScenariosTest.gap(
                        result,
                        expansion((x, t) -> -200 * Math.exp(-(x - 20) * (x - 20) / 2), 15, 25)
                                .solve(0.01, 1000)))
                .isLessThan(1e-5);
    }

    @Test
    void aWellThatIsRemoteAndNarrowIsFound() {
        assertThat(atRest("-2e5*exp(-((x+700.123)/0.02)^2)")
                        .found(StationaryStates.class)
                        .orElseThrow()
                        .initial()
                        .centre())
                .isCloseTo(-700.123, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wave.extent=auto", "wave.extent=30"})
    void theTargetIsTheLowestStateOfTheFinalPotential(String grid) {
        FinishedRun result = Runs.design(fault("deeper-well", SHORT, grid));

        assertFailsToArrive(result);
        assertThat(result.fidelity()).isLessThan(1e-12);
        assertThat(result.found(StationaryStates.class).orElseThrow().target().centre())
                .isCloseTo(14, within(0.1));
        assertThat(result.found(StationaryStates.class).orElseThrow().target().energy())
                .isCloseTo(-13.205, within(5e-4));
    }

    @Test
    void aFixedGridThatLeavesTheTargetOutNeverPasses() {
        assertThat(Runs.design(fault("deeper-well", SHORT, "wave.extent=10"))
                        .verdict()
                        .outcome())
                .isEqualTo(Outcome.INCONCLUSIVE);
    }

    @Test
    void anAttractionChoosesOneWell() {
        FinishedRun result = Runs.design(fault("attractive-double-well", SHORT));
        GroundState state = result.found(StationaryStates.class).orElseThrow().initial();
        DoubleUnaryOperator wells = x -> x * x / 4 + 6 * Math.exp(-x * x);

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(state.energy()).isCloseTo(1.7487, within(5e-5));
        assertThat(state.rival().orElseThrow().isMirrorImage()).isTrue();
        assertThat(RandomScenariosTest.gap(
                        result,
                        new FiniteDifferences(wells, (x, t) -> wells.applyAsDouble(x), -2, 0, 0.2, -10, 10)
                                .solve(0.02, 20)))
                .isLessThan(1e-6);
    }

    @Test
    void twoWellsShareTheStateUnlessOneIsLower() {
        GroundState even = atRest("300*exp(-x^2)")
                .found(StationaryStates.class)
                .orElseThrow()
                .initial();
        GroundState tilted = atRest("300*exp(-x^2)+1e-6*x")
                .found(StationaryStates.class)
                .orElseThrow()
                .initial();

        assertThat(even.centre()).isCloseTo(0, within(1e-9));
        assertThat(even.rival()).isPresent();
        assertThat(tilted.centre()).isLessThan(-3);
        assertThat(tilted.rival().orElseThrow().gap()).isCloseTo(-2e-6 * tilted.centre(), withinPercentage(1));
        assertThat(atRest("0.1*x")
                        .found(StationaryStates.class)
                        .orElseThrow()
                        .initial()
                        .rival())
                .isEmpty();
    }

    /** Far from its edges the charge is even, with the density κ/h, so it fills a length of 60. */
    @Test
    void aStrongRepulsionOfLongRangeFillsTheTrapEvenly() {
        Protocol rest = Protocols.quench(Transition.of(Particle.REDUCED, 1, 1), 1);
        Departure charged = new Departure(0, Optional.of(time -> new Interactions(0, 0, 30)), Optional.empty());

        assertThat(new GroundStateSearch(Hamiltonian.of(rest, charged), 0.5, 0)
                        .nearestTo(0)
                        .width())
                .isCloseTo(60 / Math.sqrt(12), withinPercentage(0.05));
    }

    @Test
    void theChirpIsTakenAboutTheMean() {
        FinishedRun result = design("0.3*x");

        assertThat(result.chirp().orElseThrow()[result.end()]).isCloseTo(0, within(1e-6));
    }

    @Test
    void aQuenchOfNoDurationStartsInTheInitialTrap() {
        Departure quartic = new Departure(0, Optional.of(time -> new Interactions(0.001, 0, 0)), Optional.empty());
        Protocol quench = Protocols.quench(Transition.of(Particle.REDUCED, 1, 2), 0);

        assertThat(Runs.design(Scenario.of(quench, quartic)).fidelity()).isCloseTo(0.952, within(5e-4));
    }

    @Test
    void aLambdaIsScannedToo() {
        Departure barrier = new Departure(
                0,
                Optional.empty(),
                Optional.of((x, t) -> 50 * Math.exp(-Math.min(700, Math.pow((x - 0.33) / 0.01, 2)))));
        Scenario scenario = Scenario.of(Protocols.polynomial(Transition.of(Particle.REDUCED, 1, 2), 1), barrier);

        assertThat(Runs.design(scenario.with(new RecordSettings(21, 0, 0, 0))).fidelity())
                .isCloseTo(0.997796, within(1e-6));
    }

    @Test
    void aBrownianParticleHasNoQuantumTerms() {
        Transition bead = Transition.of(Particle.brownian(1, 1), 1, 2);
        Interactions quartic = new Interactions(0.01, 0, 0);

        assertThatThrownBy(() -> Scenario.of(
                        Protocols.ramp(bead, 1), new Departure(0, Optional.of(time -> quartic), Optional.empty())))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() ->
                        Scenario.of(Protocols.ramp(bead, 1), new Departure(1, Optional.empty(), Optional.empty())))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Ansatz.polynomial(bead, quartic, 1)).isInstanceOf(InputException.class);
    }

    @Test
    void aLargeCondensateFindsItsGridAndSaysWhereItsModelEnds() {
        FinishedRun result = Runs.design(fault("large-condensate", SHORT));

        assertThat(result.fidelity()).isCloseTo(1, within(1e-8));
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(Runs.named(result.verdict(), Outcome.INCONCLUSIVE)).containsExactly("model.mean-field");
    }

    @Test
    void theCubicMeanFieldIsJudgedAgainstTheResolution() {
        Function<String, Check> cigar = setting -> Runs.check(
                Runs.design(fault(
                                "large-condensate",
                                "system.atoms=5000",
                                "system.transverse_frequency=235.8 Hz",
                                "initial.frequency=22.2 Hz",
                                "final.frequency=22.2 Hz",
                                "protocol.duration=1 ms",
                                "record.points=5",
                                SHORT,
                                setting))
                        .verdict(),
                "model.mean-field");

        // The two variances are 5.40e-11 and 3.38441e-11 m².
        assertThat(cigar.apply("validation.resolution=0.1").statistic()).isCloseTo(0.596, within(0.003));
        assertThat(cigar.apply("validation.resolution=0.5").outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(cigar.apply("validation.resolution=0.7").outcome()).isEqualTo(Outcome.PASS);
        assertThat(cigar.apply("system.atoms=50").outcome()).isEqualTo(Outcome.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"level-auto", "level-step"})
    void theAutomaticStepAndSizeServeALevel(String name) {
        Scenario scenario = Runs.FULL ? fault(name) : fault(name, "ensemble.trajectories=auto", "record.hold=0.2");

        assertThat(PlannedRun.run(scenario).verdict().outcome()).isEqualTo(Outcome.PASS);
    }
}

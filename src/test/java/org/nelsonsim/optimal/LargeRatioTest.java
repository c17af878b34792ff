package org.nelsonsim.optimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.ErmakovEquation;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.protocol.VarianceEquation;

/** Optima between traps that lie far apart, and targets that the limits put out of reach. */
@EnabledIf("org.nelsonsim.Runs#slowTests")
class LargeRatioTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static void assertArrives(Protocol protocol) {
        Transition transition = protocol.transition();
        assertThat(ErmakovEquation.solve(
                                protocol.particle(),
                                transition.initial().variance(),
                                protocol.drive(),
                                protocol.duration())
                        .after(protocol.duration())
                        .excitation(protocol.particle(), transition.target().groundState()))
                .isLessThan(1e-9);
    }

    private static Protocol graded(Transition transition, Cost cost, double lambda, double mu) {
        return GradedElements.solve(transition, (particle, motion) -> cost.price(particle, lambda, motion), mu)
                .orElseThrow();
    }

    static List<Reference> rows() {
        return Reference.table("optimal");
    }

    /** The spline's relative error is bounded by 1e-4/384. */
    @ParameterizedTest
    @MethodSource("rows")
    void finiteElementsMatchTheIndependentSolver(Reference row) {
        Protocol protocol = graded(
                Transition.of(
                        new Particle(row.get("hbar"), row.get("mass"), row.get("drag")),
                        row.get("initial_variance"),
                        row.get("final_variance")),
                Cost.valueOf(row.text("cost").toUpperCase(Locale.ROOT)),
                row.get("lambda"),
                row.get("mu"));

        assertThat(protocol.duration() / row.get("duration")).isCloseTo(1, within(2.6e-7));
    }

    /** The end layers add a little to the duration of the optimum with kicks, which has a closed form. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-6})
    void aWeightedExpansionByTenThousandTendsToTheOneWithKicks(double mu) {
        Protocol protocol = Optimal.weighted(Transition.of(Particle.REDUCED, 1, 1e4), Cost.WORK, 400, mu);

        assertArrives(protocol);
        assertThat(protocol.drive().kicks()).isEmpty();
        assertThat(protocol.duration() / (20 * 99)).isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 110, 47", "1e-4, 0.05, 0.005", "3e-4, 1000, 0.001", "1e4, 10, 0.1"})
    void aFormulaGivesTheNamedOptimum(double ratio, double lambda, double mu) {
        Transition transition = Transition.of(Particle.REDUCED, 1, ratio);
        Protocol named = graded(transition, Cost.ENERGY, lambda, mu);
        Protocol formula = GradedElements.solve(
                        transition,
                        (particle, motion) ->
                                2 + 8 * lambda * motion.state().energy(particle, motion.stiffness(particle)),
                        mu)
                .orElseThrow();

        assertArrives(named);
        assertThat(formula.duration() / named.duration()).isCloseTo(1, within(1e-5));
    }

    @Test
    void theShortestTimeUnderASlewLimitIsFoundAtALargeRatio() throws IOException {
        Protocol protocol = Runs.scenario(Files.readString(Path.of("validation/faults/slew.toml")))
                .protocol();
        double[] corners = protocol.knots().times();
        Costs costs = Costs.of(protocol);

        assertArrives(protocol);
        assertThat(costs.stiffnessMin()).isGreaterThan(-1e-12);
        assertThat(costs.stiffnessMax()).isLessThan(10.86 + 1e-12);
        for (int i = 1; i < corners.length; i++) {
            assertThat(Math.abs(protocol.stiffness().after(corners[i])
                            - protocol.stiffness().after(corners[i - 1])))
                    .isLessThan(42.0791 * (corners[i] - corners[i - 1]));
        }
        assertThat(protocol.duration())
                .isGreaterThan(Optimal.shortest(protocol.transition(), new Limits(0, 10.86, NONE))
                        .duration());
    }

    @ParameterizedTest
    @CsvSource({"true, 2", "true, 0.1", "false, 3", "false, 0.3"})
    void rampsAreAsFastAsTheSplineWhereBothConverge(boolean quantum, double ratio) {
        Transition transition = Transition.of(quantum ? Particle.REDUCED : Particle.brownian(1, 1), 1, ratio);
        double stiffest =
                Math.max(transition.initial().stiffness(), transition.target().stiffness());
        Limits limits = new Limits(0, 2 * stiffest, 4 * stiffest / Math.min(1, ratio));
        Protocol ramps = SlewLimited.shortest(transition, limits).orElseThrow();

        assertThat(ramps.variance().after(ramps.duration())).isCloseTo(ratio, within(1e-8));
        assertThat(Transcription.feasible(
                        transition, 0.99 * ramps.duration(), limits, BangBang.shortest(transition, limits)))
                .isEmpty();
    }

    @Test
    void aStaircaseIsWithinHalfAPercentOfTheBoundedReference() {
        Reference row = Reference.table("bounded").get(0);
        Transition doubling = Transition.of(Particle.REDUCED, 1, 2);
        Cost cost = Cost.valueOf(row.text("cost").toUpperCase(Locale.ROOT));
        Limits limits = new Limits(row.get("stiffness_min"), row.get("stiffness_max"), NONE);
        Protocol protocol = Staircase.solve(
                        doubling, cost, row.get("duration"), limits, BangBang.shortest(doubling, limits))
                .orElseThrow();
        Costs costs = Costs.of(protocol);

        assertArrives(protocol);
        assertThat((cost == Cost.PHASE ? costs.phase() : costs.energy()) / row.get("optimal_cost"))
                .isCloseTo(1, within(0.005));
    }

    @Test
    void aDurationThatNeedsAHardSqueezeIsMetWithinTheLimits() {
        Transition transition = Transition.of(Particle.REDUCED, 1, 446);
        Limits limits = new Limits(0, 2.2, NONE);
        Protocol shortest = Optimal.shortest(transition, limits);
        Protocol protocol = Optimal.within(transition, Cost.PHASE, 1.25 * shortest.duration(), limits);
        Costs costs = Costs.of(protocol);

        assertArrives(protocol);
        assertThat(costs.stiffnessMin()).isGreaterThanOrEqualTo(0);
        assertThat(costs.stiffnessMax()).isLessThanOrEqualTo(2.2);
        assertThat(costs.phase()).isLessThan(Costs.of(shortest).phase());
    }

    /** The packet passes through 180 foci, at each of which its variance is 3e-8 of the first. */
    @Test
    void theVarianceEquationFollowsADeepQuench() {
        Transition transition = Transition.of(Particle.REDUCED, 1, 1.6e-4);
        Protocol quench = Protocols.quench(transition, 0.09);
        double exact = transition
                .initial()
                .groundState()
                .after(0.09, transition.target())
                .variance();

        assertThat(VarianceEquation.solve(Particle.REDUCED, 1, quench.classicalStiffness(), 0.09)
                                .after(0.09)
                                .variance()
                        / exact)
                .isCloseTo(1, within(1e-6));
    }

    /**
     * A free bead spreads by 2D per unit of time. One in a trap of 4 relaxes towards 1/4 at the rate 8, which takes
     * ln(3)/8. A packet in a trap with ω = 2 has s = 2cos²(2t) + sin²(2t)/8, which is 1 at t = 0.40938.
     */
    @ParameterizedTest
    @CsvSource({
        "classical, 2, stiffness_min = 0, 0.2, 0.5",
        "classical, 0.5, stiffness_max = 4, 0.1, 0.13733",
        "quantum, 2, stiffness_max = 2, 0.4, 0.40938"
    })
    void oneLimitAloneCanPutTheTargetOutOfReach(
            String kind, double target, String limit, double duration, String least) {
        String text = "system.kind = '" + kind + "'\n" + Runs.EXPANSION.replace("2", "" + target)
                + "type = 'optimal'\ncost = 'work'\n" + limit + "\nduration = ";

        assertThatThrownBy(() -> Runs.scenario(text + duration))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("The shortest takes " + least + ".");
        Protocol longer = Runs.scenario(text + 1.05 * Double.parseDouble(least)).protocol();
        assertThat(longer.variance().after(longer.duration())).isCloseTo(target, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "classical, slew_max = 1, The shortest takes",
        "quantum, slew_max = 1, The shortest takes",
        "classical, stiffness_min = 0.5, never quite reaches"
    })
    void soCanASlewLimitOrALimitAtTheFinalTrap(String kind, String limit, String message) {
        assertThatThrownBy(() -> Runs.scenario("system.kind = '" + kind + "'\n" + Runs.EXPANSION
                        + "type = 'optimal'\ncost = 'work'\nduration = 0.6\n" + limit))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}

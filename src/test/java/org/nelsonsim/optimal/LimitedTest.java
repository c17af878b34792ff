package org.nelsonsim.optimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Protocols;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Outcome;

class LimitedTest {
    private static final Transition DOUBLING = Transition.of(Particle.REDUCED, 1, 2);
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static void assertArrives(Protocol protocol) {
        assertThat(Runs.design(Scenario.of(protocol)).verdict().outcome()).isEqualTo(Outcome.PASS);
    }

    private static double steepest(Protocol protocol) {
        double[] times = Sorted.even(0, protocol.duration(), 20_000);
        return IntStream.range(1, times.length)
                .mapToDouble(i -> Math.abs(protocol.stiffness().after(times[i])
                                - protocol.stiffness().after(times[i - 1]))
                        / times[1])
                .max()
                .orElseThrow();
    }

    static List<Reference> bounded() {
        return Reference.table("bounded");
    }

    @ParameterizedTest
    @MethodSource("bounded")
    void aBoundedOptimumIsWithinHalfAPercentOfTheReference(Reference row) {
        Cost cost = Cost.valueOf(row.text("cost").toUpperCase(Locale.ROOT));
        Protocol protocol = Optimal.within(
                DOUBLING,
                cost,
                row.get("duration"),
                new Limits(row.get("stiffness_min"), row.get("stiffness_max"), NONE));
        Costs costs = Costs.of(protocol);
        double ratio = (cost == Cost.PHASE ? costs.phase() : costs.energy()) / row.get("optimal_cost");
        System.out.println("bounded optimum over the reference: " + ratio);

        assertArrives(protocol);
        assertThat(ratio).isLessThan(1.005);
        assertThat(costs.stiffnessMin()).isGreaterThanOrEqualTo(row.get("stiffness_min"));
        assertThat(costs.stiffnessMax()).isLessThanOrEqualTo(row.get("stiffness_max"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2, 3})
    void inThePolynomialsOwnRangeThePhaseOptimumSavesEighteenPercent(double duration) {
        Costs optimal =
                Costs.of(Runs.scenario(Runs.EXPANSION + "type = 'optimal'\ncost = 'phase'\nduration = " + duration)
                        .protocol());
        Costs polynomial = Costs.of(Protocols.polynomial(DOUBLING, duration));

        assertThat(optimal.phase()).isBetween(DOUBLING.phaseBound(duration), 0.82 * polynomial.phase());
        assertThat(optimal.stiffnessMin()).isGreaterThan(polynomial.stiffnessMin() - 1e-9);
        assertThat(optimal.stiffnessMax()).isLessThan(polynomial.stiffnessMax() + 1e-9);
    }

    @Test
    void aSlewLimitHoldsEverywhereAndCostsALittle() {
        Protocol slow = Optimal.within(DOUBLING, Cost.PHASE, 2, new Limits(0, 1, 2));

        assertArrives(slow);
        assertThat(steepest(slow)).isBetween(1.99, 2.0 + 1e-6);
        assertThat(slow.stiffness().after(0)).isCloseTo(0.5, within(1e-9));
        assertThat(Costs.of(slow).phase())
                .isGreaterThan(Costs.of(Optimal.within(DOUBLING, Cost.PHASE, 2, new Limits(0, 1, NONE)))
                        .phase());
    }

    @Test
    void aDurationThatCannotBeMetIsRefusedWithTheShortestOne() {
        assertThatThrownBy(() -> Runs.scenario(Runs.EXPANSION
                        + "type = 'optimal'\ncost = 'phase'\nduration = 0.9\nstiffness_min = 0\nstiffness_max = 1"))
                .hasMessageStartingWith(
                        "test.toml:8: no protocol with stiffness in [0, 1] arrives in 0.9. The shortest takes 1.1401.");
        assertArrives(Optimal.within(DOUBLING, Cost.ENERGY, 1.15, new Limits(0, 1, NONE)));
        assertThatThrownBy(() -> Optimal.within(DOUBLING, Cost.PHASE, 5, new Limits(0.2, 1, NONE)))
                .hasMessageContaining("outside the limits");
    }

    @Test
    void theShortestTimeUnderASlewLimitIsTheBorderOfWhatCanBeMet() {
        Limits limits = new Limits(0, 1, 2);
        Protocol shortest = Optimal.shortest(DOUBLING, limits);

        assertArrives(shortest);
        assertThat(steepest(shortest)).isLessThan(2 + 1e-6);
        assertThat(shortest.duration()).isGreaterThan(1.1401);
        assertThatThrownBy(() -> Optimal.within(DOUBLING, Cost.PHASE, 0.98 * shortest.duration(), limits))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("The shortest takes");
    }

    @Test
    void aLargeRatioInSiUnitsStaysWithinItsLimits() {
        FinishedRun result = Runs.design(Runs.example(
                "rubidium-cooling",
                "protocol.type=optimal",
                "protocol.cost=energy",
                "protocol.duration=15 ms",
                "protocol.frequency_min=-50 Hz",
                "protocol.frequency_max=250 Hz",
                "validation.routes=[variance, ermakov]"));

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.scenario()
                        .protocol()
                        .particle()
                        .frequency(result.costs().stiffnessMin()))
                .isBetween(-50.001, -49.0);
    }

    @ParameterizedTest
    @CsvSource({"alpha^2, phase, 1", "8*energy, energy, 0.5"})
    void aFormulaGivesTheNamedOptimum(String formula, String named, double lambda) {
        Protocol expected = Runs.example("phase-optimal", "protocol.cost=" + named, "protocol.lambda=" + lambda)
                .protocol();
        Protocol found = Runs.example("phase-optimal", "protocol.cost=" + formula, "protocol.lambda=" + lambda)
                .protocol();

        assertThat(found.duration() / expected.duration()).isCloseTo(1, within(1e-6));
        assertThat(Costs.of(found).phase() / Costs.of(expected).phase()).isCloseTo(1, within(1e-6));
        assertThat(Costs.of(found).energy() / Costs.of(expected).energy()).isCloseTo(1, within(1e-6));
    }

    @Test
    void aFormulaWorksAtAFixedDurationToo() {
        String keys = Runs.EXPANSION + "type = 'optimal'\nduration = 1\ncost = ";

        assertThat(Costs.of(Runs.scenario(keys + "'alpha^2'").protocol()).phase())
                .isCloseTo(Costs.of(Runs.scenario(keys + "'phase'").protocol()).phase(), within(1e-9));
    }

    @Test
    void aCostWithNoMinimumIsReported() {
        assertThatThrownBy(() -> Runs.example("phase-optimal", "protocol.cost=-10*s"))
                .isInstanceOf(ConvergenceException.class);
    }
}

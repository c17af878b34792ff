package org.nelsonsim.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Outcome;

class EquationChecksTest {
    private static final long FEW = 20_000;

    private static Typed brownian() {
        return new Typed(1, "x").state(0, "0", "1");
    }

    private static void assertFails(Typed sound, Typed faulty) {
        assertThat(sound.paths(FEW).points(2).run().outcome()).isEqualTo(Outcome.PASS);
        assertThat(sound.runAs(faulty.paths(FEW).points(2)).outcome()).isEqualTo(Outcome.FAIL);
    }

    @Test
    void aDriftThatIsFivePerCentOffFails() {
        assertFails(
                new Typed(1, "x").state(1, "-x", "0.3").value("x", "exp(-t)"),
                new Typed(1, "x").state(1, "-1.05*x", "0.3").value("x", ""));
    }

    @Test
    void itoForStratonovichFails() {
        assertFails(
                KnownAnswers.stratonovich(),
                KnownAnswers.stratonovich().with(typed -> typed.calculus = EquationProblem.Calculus.ITO));
    }

    @Test
    void aDroppedCorrelationFails() {
        Supplier<Typed> pair = () -> new Typed(1, "x", "y")
                .state(0, "0", "1")
                .state(0, "0", "0", "1")
                .value("x*y", "-0.3*t");
        assertFails(pair.get().with(typed -> typed.correlation = -0.3), pair.get());
    }

    @Test
    void aPassageWithoutItsBridgeFails() {
        // A formula that jumps at the level has no slope, and so no bridge.
        assertFails(
                KnownAnswers.tenSteps(),
                brownian().passage("step(x - 1) - 0.5", "").step(0.1));
    }

    @Test
    void aWallThatDoesNotReflectFails() {
        assertFails(
                KnownAnswers.reflected(),
                brownian().above(0, StateVariable.Wall.CLIP).value("x", ""));
    }

    @Test
    void anEquationWithNoNoiseIsJudgedByItsStepErrorAlone() {
        assertThat(new Typed(2, "x").state(1, "-x").value("x", "exp(-t)").run().outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(new Typed(2, "x")
                        .state(1, "-1.003*x")
                        .value("x", "exp(-t)")
                        .run()
                        .outcome())
                .isEqualTo(Outcome.FAIL);
    }

    @Test
    void rarePathsMakeACheckInconclusive() {
        Typed rare = KnownAnswers.rare();
        Typed.Run run = (Runs.FULL ? rare : rare.paths(FEW).points(2).step(0.02)).run();
        assertThat(run.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
        assertThat(run.first().warnings()).anyMatch(warning -> warning.contains("cannot be trusted"));
    }

    @Test
    void whereNoEventIsSeenTheErrorIsAnUpperBound() {
        Typed.Run run = brownian()
                .passage("x - 10", "0")
                .value("step(x - 10)", "0")
                .paths(3000)
                .step(0.5)
                .run();
        assertThat(run.checks()).hasSize(2).allMatch(check -> check.outcome() == Outcome.INCONCLUSIVE);
        assertThat(run.estimates().observables()).allSatisfy(estimate -> {
            assertThat(estimate.error()[2]).isEqualTo(0.001);
            assertThat(estimate.warnings()).singleElement().asString().contains("under 0.001");
        });
        assertThat(brownian()
                        .passage("x - 10", "0")
                        .resolution(0.01)
                        .step(0.5)
                        .run()
                        .outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(brownian()
                        .passage("x - 10", "0.01")
                        .paths(3000)
                        .step(0.5)
                        .run()
                        .outcome())
                .isEqualTo(Outcome.FAIL);
    }

    @Test
    void aMeanTimeThatIsCutOffIsNotGiven() {
        Typed.Run run =
                brownian().stop("abs(x) - 1", "", "0.55").paths(3000).step(0.1).run();
        assertThat(run.first().meanTime()).isEmpty();
        assertThat(run.first().warnings()).anyMatch(warning -> warning.contains("cut off by the duration"));
        assertThat(run.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
    }

    @Test
    void tooFewPathsOrTooLongAStepCannotPass() {
        assertThat(brownian().value("x", "0").paths(500).points(2).run().outcome())
                .isEqualTo(Outcome.INCONCLUSIVE);
        Typed coarse = new Typed(1, "x")
                .state(1, "-3*x", "0.1")
                .value("x", "exp(-3*t)")
                .step(0.1)
                .paths(FEW);
        assertThat(coarse.with(typed -> typed.scheme = Optional.of("euler-maruyama"))
                        .run()
                        .outcome())
                .isEqualTo(Outcome.INCONCLUSIVE);
    }

    @Test
    void nothingToCompareGivesNoCheck() {
        assertThat(brownian().value("x", "").paths(100).step(0.5).run().checks())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2.0019, 1e-6, PASS",
        "2.0021, 1e-6, FAIL",
        "2.0021, 1e-3, INCONCLUSIVE",
        "2, 0.1, INCONCLUSIVE",
        "NaN, 0, INCONCLUSIVE"
    })
    void aRouteIsHeldToAThousandthOfItsLargestValue(double value, double error, Outcome outcome) {
        ReferenceSolution route = new ReferenceSolution(
                "moments",
                Map.of(
                        "o0",
                        new ReferenceSolution.Curve(
                                new double[] {0, value}, new double[] {0, error}, Optional.empty())),
                Optional.empty());
        assertThat(EquationChecks.judge(
                        brownian().value("x", "2").problem(), new double[] {0, 1}, Optional.empty(), List.of(route)))
                .extracting(Check::name, Check::outcome)
                .containsExactly(Tuple.tuple("o0.moments-vs-expect", outcome));
    }

    private static Typed calibrated(String kind, double fault) {
        Typed typed = switch (kind) {
            case "curve" ->
                new Typed(1, "x")
                        .state(1, "0.1*x", "0.4*x")
                        .value("x", "exp(0.1*t) + t*" + fault)
                        .points(5)
                        .paths(4096);
            case "passage" ->
                brownian().passage("x - 1", "0.317311 - " + fault).points(2).paths(8192);
            default ->
                new Typed(1, "x")
                        .state(1, "0.1*x", "0.4*x")
                        .value("x", "exp(0.1) + " + fault)
                        .precision(0.002);
        };
        typed.rate = 0.05;
        return typed;
    }

    private static Map<Outcome, Long> outcomes(Typed typed, int seeds) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> typed.with(same -> same.seed = seed).run().outcome())
                .collect(Collectors.groupingBy(outcome -> outcome, Collectors.counting()));
    }

    /** The count that an exact binomial test rejects at 1e-3 is above this. */
    private static long most(int trials, double chance) {
        return BinomialDistribution.of(trials, chance).inverseSurvivalProbability(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve", "passage", "precision"})
    void falseAlarmsStayWithinTheRate(String kind) {
        int seeds = Runs.FULL ? 500 : 12;
        Map<Outcome, Long> outcomes = outcomes(calibrated(kind, 0), seeds);
        assertThat(seeds - outcomes.getOrDefault(Outcome.PASS, 0L))
                .as("%s", outcomes)
                .isLessThanOrEqualTo(most(seeds, 0.05));
    }

    /** Each fault is the default resolution: a tenth of the standard deviation at the end. */
    @ParameterizedTest
    @CsvSource({"curve, 0.046", "passage, 0.0465"})
    void aFaultOfTheResolutionsSizePassesAtMostOnceInTen(String kind, double fault) {
        int seeds = Runs.FULL ? 200 : 10;
        assertThat(outcomes(calibrated(kind, fault), seeds).getOrDefault(Outcome.PASS, 0L))
                .isLessThanOrEqualTo(most(seeds, 0.1));
    }

    @Test
    void theErrorIsWithinThePrecision() {
        int seeds = Runs.FULL ? 100 : 8;
        double precision = Runs.FULL ? 0.02 : 0.05;
        double squares = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Typed option = KnownAnswers.option().precision(precision);
            option.seed = seed;
            squares += Math.pow((option.run().end() - 10.450584) / precision, 2);
        }
        // Errors of just the precision make this χ², which exceeds the bound once in 1,000. For 100 seeds that is
        // 0.0245.
        assertThat(squares).isLessThan(ChiSquaredDistribution.of(seeds).inverseSurvivalProbability(1e-3));
    }
}

package org.nelsonsim.internal.reference;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.internal.equation.StateVariable.Wall.ABSORB;
import static org.nelsonsim.internal.equation.StateVariable.Wall.CLIP;
import static org.nelsonsim.internal.equation.StateVariable.Wall.REFLECT;
import static org.nelsonsim.internal.reference.Curves.assertCurve;
import static org.nelsonsim.internal.reference.Curves.assertEnd;
import static org.nelsonsim.internal.reference.Curves.assertMeanTime;
import static org.nelsonsim.internal.reference.Curves.assertNotMisleading;
import static org.nelsonsim.internal.reference.Curves.curve;
import static org.nelsonsim.internal.reference.Curves.normal;
import static org.nelsonsim.internal.reference.Typed.one;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.nelsonsim.internal.equation.ReferenceSolution;

class FokkerPlanckTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;

    @Test
    void geometricGrowthHasItsClosedForms() {
        Typed growth = one(1, "0.1*x", "0.4*x", 1).value("x").passage("x-2");
        ReferenceSolution solution = growth.density();
        assertCurve(solution, "x", growth.times(), t -> exp(0.1 * t));
        assertEnd(solution, "x-2≥0", 0.090562, 5e-7);
        assertEnd(one(1, "1.01*x", "0.87*x", 0.5).stratonovich().value("x").density(), "x", 2.00432, 5e-6);
        String call = "exp(-0.05)*max(x-100,0)";
        assertEnd(one(1, "0.05*x", "0.2*x", 100).value(call).density(), call, 10.450584, 5e-7);
        assertEnd(one(3, "24.5*x-x^3", "7*x", 1).value("x^2").density(), "x^2", 1.5996, 5e-5);
    }

    @Test
    void followsAnAverageIntoTheTailThatRulesIt() {
        assertEnd(one(1, "0", "5*x", 1).value("x").density(), "x", 1);
    }

    @Test
    void noiseMayVanishAtAWall() {
        Typed rate = one(1, "0.5*(0.04-x)", "sqrt(x)", 0.04).walls(0, OPEN, CLIP);
        assertEnd(rate.value("step(0.01-x)").density(), "step(0.01-x)", 0.830073, 5e-7);
        Typed absorbed = one(1, "0", "sqrt(x)", 1).walls(0, OPEN, ABSORB).passage("-x");
        assertCurve(absorbed.density(), "-x≥0", absorbed.times(), t -> exp(-2 / t));
        assertEnd(
                one(1, "0", "sqrt(x)", 1).walls(0, OPEN, CLIP).value("step(-x)").density(), "step(-x)", exp(-2));
    }

    @Test
    void givesMeanPassageTimesOnlyWhereTheDurationAllows() {
        assertMeanTime(one(250, "x-x^3", "0.5", -1).stop("x").density(), "x≥0", 18.42616, 5e-6);
        assertMeanTime(one(400, "x^2-x", "0.5", 0).stop("x-2").density(), "x-2≥0", 26.49553, 5e-6);
        assertMeanTime(one(15, "0", "1", 0).stop("abs(x)-1").density(), "abs(x)-1≥0", 1, 0);
        assertThat(curve(one(30, "x-x^3", "0.5", -1).stop("x").density(), "x≥0").meanTime())
                .isEmpty();
    }

    @Test
    void aPassageThatDoesNotStopLeavesTheOtherObservablesAlone() {
        Typed walk = one(1, "0", "1", 0).passage("x-1").integral("x^2");
        ReferenceSolution solution = walk.density();
        assertCurve(solution, "x-1≥0", walk.times(), t -> 2 * normal(-1 / sqrt(t)));
        assertCurve(solution, "∫x^2", walk.times(), t -> t * t / 2);
    }

    @Test
    void aStoppedPathKeepsItsStateAndItsIntegral() {
        ReferenceSolution solution = one(70, "0", "1", 0)
                .stop("x-2")
                .stop("-1-x")
                .passage("x-1")
                .value("x^2")
                .integral("1")
                .density();
        assertEnd(solution, "x-2≥0", 1.0 / 3);
        assertEnd(solution, "x-1≥0", 0.5);
        assertEnd(solution, "x^2", 2);
        assertEnd(solution, "∫1", 2);
        // Given that it leaves an interval of length L at the far end, a path from x takes (L² − x²)/3.
        assertMeanTime(solution, "x-2≥0", 8.0 / 3, 0);
    }

    @Test
    void wallsReflectOrClip() {
        Typed reflected = one(1, "0", "1", 0).walls(0, OPEN, REFLECT).value("x");
        assertCurve(reflected.density(), "x", reflected.times(), t -> sqrt(2 * t / PI));
        assertEnd(one(1, "0", "1", 0).walls(0, OPEN, CLIP).value("x").density(), "x", 1 / sqrt(2 * PI));
        Typed spread = one(1, "0", "1", 0).spread(1).walls(0, OPEN, REFLECT).value("x");
        assertCurve(spread.density(), "x", spread.times(), t -> sqrt(2 * (1 + t) / PI));
    }

    @Test
    void picturesTheDensity() {
        ReferenceSolution.DensityHistory density =
                one(1, "1", "1", 0).value("x").density().density().orElseThrow();
        for (int i = 0; i < density.positions().length; i++) {
            double distance = density.positions()[i] - 1;
            assertThat(density.values()[100][i]).isCloseTo(exp(-distance * distance / 2) / sqrt(2 * PI), within(1e-3));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void findsFeaturesFarNarrowerThanTheDensity() {
        // The chance to leave on the right is a ratio of the scale function, whose slope falls by exp(−2 ∫ drift).
        Typed peak = one(30, "0.5*exp(-((x-0.3137)/1e-7)^2)/1e-7", "1", 0).walls(-1, 1, ABSORB);
        assertEnd(peak.passage("x-1").density(), "x-1≥0", 1 / (1.3137 + 0.6863 * exp(-sqrt(PI))), 1e-7);
        assertEnd(one(1, "1e4*step(t-0.4137)*step(0.4138-t)", "1", 0).value("x").density(), "x", 1);
        String window = "step(1e-4-abs(x-0.5))";
        assertEnd(one(1, "0", "1", 0).value(window).density(), window, normal(0.5001) - normal(0.4999));
        assertEnd(one(1, "0", "1+step(x)", 0).value("step(x)").density(), "step(x)", 1.0 / 3);
    }

    @Test
    void hasNoScaleOfItsOwn() {
        assertEnd(one(1e-9, "-1e9*x", "1e-10", 0).value("x^2").density(), "x^2", 5e-30 * (1 - exp(-2)));
        assertEnd(one(1e10, "0", "1e10", 1e15).passage("x-2e15").density(), "x-2e15≥0", 2 * normal(-1));
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void followsAPathWithoutNoise() {
        ReferenceSolution solution = one(1, "-x", "0", 1)
                .value("x")
                .integral("step(x-0.5)")
                .passage("0.5-x")
                .density();
        assertEnd(solution, "x", exp(-1));
        assertEnd(solution, "∫step(x-0.5)", log(2));
        assertMeanTime(solution, "0.5-x≥0", log(2), 0);
        assertEnd(one(1, "1e7*(1-x)", "0", 0).value("x").density(), "x", 1);
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void aDensityTooNarrowForTheGridIsNotConfidentlyWrong() {
        // The threshold is 15 standard deviations above the mean, and well within a cell of every grid.
        String above = "step(x-exp(-1)-1e-5)";
        assertNotMisleading(one(1, "-x", "1e-6", 1).value(above).density(), above, 0);
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void aWallThatPathsOnlyApproachIsNotConfidentlyWrong() {
        assertNotMisleading(
                one(1, "0.5", "sqrt(x)", 1).walls(0, OPEN, ABSORB).passage("-x").density(), "-x≥0", 0);
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void massThatLeavesEveryGridIsNotConfidentlyWrong() {
        // Stopped at any edge, this local martingale keeps the mean 1.
        assertNotMisleading(one(1, "0", "x^2", 1).value("x").density(), "x", 2 * normal(1) - 1);
        assertThat(one(2, "x^2", "1", 0).value("x").density().curves()).isEmpty();
        assertThat(one(1, "exp(-((x-t)/1e-6)^2)/1e-6", "1", 0)
                        .value("x")
                        .density()
                        .curves())
                .isEmpty();
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void followsALevelThatMoves() {
        assertEnd(one(1, "0", "1", 0).stop("x-1-t").density(), "x-1-t≥0", normal(-2) + exp(-2) / 2);
    }

    @Test
    void saysWhereItDoesNotApply() {
        assertThat(FokkerPlanck.whyNot(one(1, "-x", "1", 0).problem())).isEmpty();
        assertThat(FokkerPlanck.whyNot(
                        new Typed(1, "x", "y").state("y", 0).state("0", 0, "1").problem()))
                .get()
                .asString()
                .contains("more than one state");
        assertThat(FokkerPlanck.whyNot(
                        one(1, "0", "1+step(x)", 0).stratonovich().problem()))
                .get()
                .asString()
                .contains("jumps");
    }
}

package org.nelsonsim.internal.reference;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.internal.reference.Curves.assertCurve;
import static org.nelsonsim.internal.reference.Curves.assertEnd;
import static org.nelsonsim.internal.reference.Curves.curve;
import static org.nelsonsim.internal.reference.Typed.one;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.ReferenceSolution.Curve;
import org.nelsonsim.internal.equation.StateVariable;

class MomentEquationsTest {
    private static final boolean FULL = Boolean.getBoolean("nelson.full");

    @Test
    void sharedStratonovichNoiseKeepsTheRadius() {
        Typed kubo = new Typed(1, "x", "y")
                .state("0", 1, "-y")
                .state("0", 0, "x")
                .stratonovich()
                .value("x")
                .value("x^2+y^2");
        assertCurve(kubo.moments(), "x", kubo.times(), t -> exp(-t / 2));
        assertCurve(kubo.moments(), "x^2+y^2", kubo.times(), t -> 1);
    }

    @Test
    void givesDegreeTwoAndNoMore() {
        ReferenceSolution solution = new Typed(1, "x", "y")
                .state("0", 0, "y")
                .state("0", 0, "0", "1")
                .value("x^2")
                .value("x^3")
                .integral("t*y^2")
                .passage("x-1")
                .moments();
        assertEnd(solution, "x^2", 0.5);
        assertEnd(solution, "∫t*y^2", 1.0 / 3);
        assertThat(solution.curves()).hasSize(2);
        assertEnd(
                new Typed(20, "x", "y")
                        .state("y-x", 0)
                        .state("-2*y", 0, "2*sqrt(2)")
                        .value("x^2")
                        .moments(),
                "x^2",
                2.0 / 3);
        assertEnd(one(1, "0", "5*x", 1).value("x^2").moments(), "x^2", exp(25));
    }

    @Test
    void correlationEntersTheCovarianceAndTheCorrection() {
        Typed pair = new Typed(1, "x", "y")
                .state("0", 1, "0.5*x")
                .state("0", 2, "0", "0.8*y")
                .correlation(-0.7);
        assertEnd(pair.value("x*y").moments(), "x*y", 2 * exp(-0.28));
        // x = ∫ W₂ ∘ dW₁ has the mean ρ t/2.
        Typed area = new Typed(1, "x", "y")
                .state("0", 0, "y")
                .state("0", 0, "0", "1")
                .correlation(0.6)
                .stratonovich();
        assertEnd(area.value("x").moments(), "x", 0.3);
    }

    @Test
    void solvesAStiffSystemWithoutDampingAnOscillation() {
        // x lags y by 1e-9, which is the allowance.
        Typed stiff =
                new Typed(1, "x", "y").state("1e9*(y-x)", 5).state("-y", 1, "1").value("x^2");
        assertEnd(stiff.moments(), "x^2", (1 + exp(-2)) / 2, 1e-9);
        Typed mixed = new Typed(1, "z", "x", "y")
                .state("-1e7*(z-1)", 1)
                .state("900*y", 1e-12)
                .state("-900*x", 0);
        assertEnd(mixed.value("x").moments(), "x", 1e-12 * cos(900));
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void findsAPulseThatNoBreakAnnounces() {
        assertEnd(one(1, "exp(-((t-0.4137)/1e-5)^2)/1e-5", "1", 0).value("x").moments(), "x", sqrt(PI));
        assertEnd(one(1, "1e4*step(t-0.4137)*step(0.4138-t)", "1", 0).value("x").moments(), "x", 1);
    }

    @Test
    void solvesARingOfManyStates() {
        int count = FULL ? 256 : 32;
        double second = 1 + 1.0 / count;
        for (int mode = 1; mode < count; mode++) {
            double rate = 4 * (1 - cos(2 * PI * mode / count));
            second += (1 - exp(-rate)) / rate / count;
        }
        assertEnd(ring(count, 1).value("x0^2").moments(), "x0^2", second);
    }

    @Test
    void keepsTheMeansWhereTheCovariancesAreOutOfReach() {
        assertThat(ring(64, 1e6).value("x0").value("x0^2").moments().curves()).containsOnlyKeys("x0");
        assertThat(one(1, "0", "50*x", 1).value("x").value("x^2").moments().curves())
                .containsOnlyKeys("x");
    }

    @Test
    @EnabledIfSystemProperty(named = "nelson.full", matches = "true")
    void agreesWithTheDensityWithinTheStatedErrors() {
        SplittableRandom random = new SplittableRandom(14);
        for (int trial = 0; trial < 4; trial++) {
            String[] terms = random.doubles(3, -1, 1)
                    .mapToObj(slope -> slope + "*x+" + random.nextDouble(-1, 1) + "*cos(3*t)")
                    .toArray(String[]::new);
            Typed typed = new Typed(1, "x")
                    .state(terms[0], random.nextDouble(-2, 2), "0.5*(" + terms[1] + ")", terms[2])
                    .spread(trial % 4 < 2 ? 0 : 0.3)
                    .correlation(random.nextDouble(-0.9, 0.9))
                    .value("x")
                    .value("(x-t)^2")
                    .integral("x^2");
            ReferenceSolution density = (trial % 2 == 0 ? typed.stratonovich() : typed).density();
            ReferenceSolution moments = typed.moments();
            for (String name : List.of("x", "(x-t)^2", "∫x^2")) {
                Curve one = curve(density, name);
                Curve other = curve(moments, name);
                for (int i = 0; i < one.mean().length; i++) {
                    assertThat(one.mean()[i])
                            .as("%s in trial %d at %d", name, trial, i)
                            .isCloseTo(other.mean()[i], within(one.error()[i] + other.error()[i]));
                }
                assertThat(one.error()[100]).isLessThan(1e-3 * (1 + Math.abs(other.mean()[100])));
            }
        }
    }

    @Test
    void saysWhereItDoesNotApply() {
        assertThat(whyNot(one(1, "sin(t)*(x-1)/2+0*x^2", "x^1", 0).value("x"))).isEmpty();
        assertThat(whyNot(one(1, "-x+1e-30*x^3", "1", 0).value("x"))).contains("drift of x");
        assertThat(whyNot(one(1, "0", "abs(x)", 1).value("x"))).contains("noise of x");
        assertThat(whyNot(one(1, "0", "1", 0)
                        .walls(-1, 1, StateVariable.Wall.CLIP)
                        .value("x")))
                .contains("wall");
        assertThat(whyNot(one(1, "0", "1", 0).value("x").stop("x-1"))).contains("stop");
        assertThat(whyNot(one(1, "0", "1", 0).value("max(x,0)"))).contains("polynomial");
    }

    private static String whyNot(Typed typed) {
        return MomentEquations.whyNot(typed.problem()).orElse("");
    }

    private static Typed ring(int count, double coupling) {
        Typed ring =
                new Typed(1, IntStream.range(0, count).mapToObj(i -> "x" + i).toArray(String[]::new));
        for (int i = 0; i < count; i++) {
            String[] noise = new String[i + 1];
            Arrays.fill(noise, "0");
            noise[i] = "1";
            ring.state(
                    coupling + "*(x" + (i + 1) % count + "+x" + (i + count - 1) % count + "-2*x" + i + ")", 1, noise);
        }
        return ring;
    }
}

package org.nelsonsim.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.reference.FokkerPlanck;
import org.nelsonsim.validate.Outcome;

/** Equations whose scales or narrow features can mislead the pilots. A mean is held to four standard errors, a rate of 6e-5. */
class NarrowFeaturesTest {
    private static final String BOX = "1e5*step(t - 0.33331)*step(0.33332 - t)";

    private static void assertEnd(Typed typed, double exact) {
        Typed.Run run = typed.run();
        int end = run.first().mean().length - 1;
        assertThat(run.end())
                .isCloseTo(
                        exact, within(4 * run.first().error()[end] + run.first().stepError()[end] + 1e-5));
    }

    private static Typed driven(String drift) {
        return new Typed(1, "x").state(0, drift, "1").paths(2000);
    }

    @Test
    void theStepsFindAPulseThatNoBreakAnnounces() {
        assertEnd(driven(BOX).value("x", ""), 1);
        assertEnd(driven(BOX).value("x", "").step(0.1), 1);
        assertEnd(driven("0").integral("x + " + BOX, ""), 1);
        assertEnd(driven("1e5*exp(-((t - 0.33331)/1e-5)^2)").value("x", ""), Math.sqrt(Math.PI));
        assertEnd(driven("10*t + 1e3*exp(-((t - 0.3333)/3e-4)^2)").value("x", ""), 5 + 0.3 * Math.sqrt(Math.PI));
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aPeakOrAWindowThatThePathsJumpOverIsInconclusiveUntilItsRemedyIsTaken() {
        Supplier<Typed> peak = () -> new Typed(1, "x", "y")
                .state(0, "1")
                .state(0, "1e3*exp(-((x - 0.33331)/4e-4)^2)")
                .value("1 + y", "1");
        Supplier<Typed> window = () -> new Typed(1, "x")
                .state(0, "1")
                .passage("5e-4 - abs(x - 0.3333)", "0")
                .resolution(0.01);
        for (Supplier<Typed> typed : List.of(peak, window)) {
            Typed.Run run = typed.get().run();
            assertThat(run.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
            String dt = run.estimates().warnings().get(0).replaceAll(".*ensemble.dt to (\\S+) or less.", "$1");
            assertThat(typed.get().step(Double.parseDouble(dt)).run().outcome()).isEqualTo(Outcome.FAIL);
        }
    }

    @Test
    @EnabledIf("org.nelsonsim.Runs#slowTests")
    void aRareDigitalPayoffIsNotLeftToACoarseLevelThatNoPairCorrects() {
        Typed.Run run = new Typed(1, "s")
                .state(100, "0.05*s", "0.2*s")
                .value("step(s - 220)", "")
                .precision(1e-5)
                .run();
        assertThat(run.estimates().levels()).isEqualTo(1);
    }

    @Test
    void aSteepRiseAndANoisyStateAreNotTakenForSkippedFeatures() {
        Typed rise = new Typed(1, "x", "y").state(0, "1").state(0, "tanh(1e4*(x - 0.333))");
        Typed noisy = new Typed(1, "x").state(0.09, "0.18 - 2*x", "sqrt(x)").above(0, StateVariable.Wall.CLIP);
        for (Typed typed : List.of(rise, noisy)) {
            assertThat(typed.value("x", "")
                            .step(0.25)
                            .paths(100)
                            .run()
                            .estimates()
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void aFormulaThatJumpsTooOftenToFollowIsNamed() {
        Typed typed =
                new Typed(1, "x").state(0, "sign(sin(1e5*t))").value("x", "").step(0.1);
        assertThat(typed.run().estimates().warnings())
                .singleElement()
                .asString()
                .contains("equation.breaks");
    }

    @Test
    void aNoiseBeyondTheKernelsRangeIsNamed() {
        assertThatThrownBy(new Typed(1, "x")
                        .state(0, "0", "1e40")
                        .value("x", "")
                        .paths(10)
                        .step(0.5)::run)
                .hasMessageContaining("larger unit");
    }

    @Test
    void aScatterWhoseSquareUnderflowsStillSetsTheResolution() {
        Typed.Run run = new Typed(1, "x")
                .state(0, "0", "1e-100")
                .value("x^2", "1e-200*t")
                .points(3)
                .run();
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void aFailureFarFromZeroShowsTheDigitsThatDiffer() {
        Typed.Run run =
                new Typed(1, "x").state(1e6, "0.25").value("x", "1000000.5").run();
        assertThat(run.checks().get(0).message()).contains("1000000.25", "1000000.5");
    }

    @Test
    void theDensityGivesNothingForALevelWithinRoundingOfTheStart() {
        EquationProblem problem = new Typed(1, "x")
                .state(1e6, "0", "1e-6")
                .passage("x - 1000000.000001", "")
                .problem();
        assertThat(FokkerPlanck.solve(problem, new double[] {0, 1}).curves()).isEmpty();
    }

    @Test
    void aPrecisionRecordsTheTimesThatAddNoStep() {
        Typed typed = new Typed(1, "s")
                .state(100, "0.05*s", "0.2*s")
                .value("s", "100*exp(0.05*t)")
                .precision(0.02);
        Typed.Run run = typed.run();
        assertThat(run.estimates().levels()).isGreaterThan(1);
        assertThat(run.first().mean()).hasSize(9);
        assertThat(run.outcome()).as("%s", run.checks()).isEqualTo(Outcome.PASS);
        // Eight steps for each path, one for each recorded interval, would be more.
        assertThat(typed.pathSteps.get()).isLessThan(4 * run.estimates().trajectories());
    }
}

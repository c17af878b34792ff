package org.nelsonsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

class FormulaTest {
    private static Formula parse(String text) {
        return new FormulaParser(text, List.of("t", "tau"), "protocol.stiffness").parse();
    }

    private static Scenario formula(String keys, String... overrides) {
        return Runs.scenario(Runs.EXPANSION + "type = 'formula'\nduration = 1\n" + keys, overrides);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-2^2; -4",
                "2^3^2; 512",
                "2**-1; 0.5",
                "1-2-3; -4",
                "8/4/2; 1",
                "-t^2; -9",
                "2*-t; -6",
                ".5e1 + 1.; 6",
                "max(t, 2) * min(tau, 2); 1.5",
                "cos(pi) + ln(e); 0",
                "step(t - 3) − 2·τ; 0"
            })
    void followsTheUsualPrecedence(String text, double value) {
        assertThat(parse(text).value(new double[] {3, 0.5})).isCloseTo(value, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tt; Did you mean \"t\"?",
                "2t; a product needs its *",
                "sin t; needs round brackets",
                "(1 + t; never closed",
                "1 +; missing at the end",
                "0,5; decimals with a point",
                "Exp(t); Did you mean \"exp\"?",
                "t); Remove the bracket",
                "''; missing",
                "min(t); takes two values"
            })
    void refusesWhatItCannotRead(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void derivativesMatchFiniteDifferences() {
        List<String> texts =
                new ArrayList<>(List.of("t^2.5 / (1 + t)", "t^t", "(t - 1)^3", "max(t, t^2) - min(t, t^2)"));
        Arrays.stream(Elementary.values()).forEach(function -> texts.add(function + "(0.3 + t^2)"));
        double h = 1e-4;
        for (String text : texts) {
            Formula formula = parse(text);
            DoubleUnaryOperator at = time -> formula.value(new double[] {time});
            UnivariateDerivative2 exact =
                    formula.derive(new UnivariateDerivative2[] {new UnivariateDerivative2(0.4, 1, 0)});

            assertThat(exact.getFirstDerivative())
                    .as(text)
                    .isCloseTo((at.applyAsDouble(0.4 + h) - at.applyAsDouble(0.4 - h)) / (2 * h), within(1e-6));
            assertThat(exact.getSecondDerivative())
                    .as(text)
                    .isCloseTo(
                            (at.applyAsDouble(0.4 + h) - 2 * at.applyAsDouble(0.4) + at.applyAsDouble(0.4 - h))
                                    / (h * h),
                            within(1e-5));
        }
    }

    @Test
    void twoStiffnessesPassOnlyIfTheyAreAnalogues() {
        // The work optimum: r = 1 + vt with v = √2 − 1, κ = mD²/r⁴ and κ̄ = (1 − rv)/r².
        String width = "(1 + (sqrt(2) - 1)*t)";
        String both = "classical_stiffness = '(1 - " + width + "*(sqrt(2) - 1))/" + width + "^2'\nstiffness = '%s/"
                + width + "^4'";

        assertThat(PlannedRun.run(formula(both.formatted("0.5"))).verdict().outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(PlannedRun.run(formula(both.formatted("0.505"))).verdict().of(Group.AGREEMENT))
                .contains(Outcome.FAIL);
    }

    @Test
    void aNarrowPulseIsNotSteppedOver() {
        FinishedRun result = PlannedRun.run(
                formula("stiffness = '0.5 + 500*exp(-((t-7.3)/0.001)^2)'", "final.variance=1", "protocol.duration=10"));

        assertThat(result.fidelity()).isCloseTo(0.74863, within(5e-6));
        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
    }

    /** A pulse this short is a kick of its area K, after which F = 1/√(1 + K²). */
    @ParameterizedTest
    @CsvSource({"1e-5, []", "1e-8, [0.123456]"})
    void aPulseAtTheLimitOfTheScanOrOnABreakIsFound(double width, String breaks) {
        FinishedRun result = Runs.design(formula(
                "stiffness = '0.5 + exp(-((t - 0.123456)/" + width + ")^2)/(" + width + "*sqrt(pi))'\nbreaks = "
                        + breaks,
                "final.variance=1"));

        assertThat(result.fidelity()).isCloseTo(Math.sqrt(0.5), within(1e-4));
        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[0.3]", "[0.30000000000000004, 0.3]"})
    void aJumpOfTheClassicalStiffnessIsAKickWhetherDeclaredOrNot(String breaks) {
        FinishedRun result =
                Runs.design(formula("classical_stiffness = '1 - 0.5*step(t - 3*0.1)'\nbreaks = " + breaks));
        List<Kick> kicks = result.scenario().protocol().drive().kicks();

        assertThat(kicks).hasSize(1);
        assertThat(kicks.get(0).time()).isCloseTo(0.3, within(1e-15));
        assertThat(kicks.get(0).strength()).isEqualTo(-0.25);
        assertThat(result.times()).hasSize(151);
        assertThat(result.scenario().protocol().classicalStiffness().after(result.times()[30]))
                .isEqualTo(0.5);
        assertThat(result.verdict().of(Group.AGREEMENT)).contains(Outcome.PASS);
    }

    @Test
    void aVarianceFormulaGivesThePolynomial() {
        FinishedRun result = Runs.design(formula("variance = '(1 + (sqrt(2) - 1)*(6*tau^5 - 15*tau^4 + 10*tau^3))^2'"));

        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
        assertThat(result.costs().energy()).isCloseTo(0.483582846, within(1e-8));
    }

    @Test
    void aKinkInTheVarianceIsAKick() {
        FinishedRun result = Runs.design(formula("variance = 'min(1 + 3*t, 2)'"));

        assertThat(result.scenario().protocol().drive().kicks()).hasSize(2);
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void aNegativeFrequencyIsAnInvertedTrap() {
        assertThat(formula("frequency = '-1/(2*pi)'").protocol().stiffness().after(0.5))
                .isCloseTo(-0.5, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "variance = \"2 + t\"; jumps from 1 to 2",
                "variance = \"1 - 2*t\"; Make it positive",
                "stiffness = \"sqrt(t - 0.5)\"; is NaN at t",
                "stiffness = \"1/(t - 0.5)\"; infinity at t = 0.5",
                "stiffness = \"1/0\"; infinity"
            })
    void refusesAFormulaThatMakesNoSense(String keys, String message) {
        assertThatThrownBy(() -> formula(keys))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.toml:8: ")
                .hasMessageContaining(message);
    }
}

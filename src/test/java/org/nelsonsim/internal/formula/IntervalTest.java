package org.nelsonsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(3*x)*cos(x)",
                "tan(x)",
                "x^3-x^2",
                "1/x",
                "x^-2",
                "abs(x)^0.5",
                "2^x",
                "x*x-x",
                "exp(-x^2)+cosh(x)-sinh(x)",
                "step(x-1)+sign(x)+floor(x)",
                "min(x,1)-max(x,-1)",
                "sqrt(x)+log(x)",
                "asin(x)-acos(x)+atan(x)*tanh(x)"
            })
    void theBoundsHoldEveryValue(String text) {
        Formula formula = new FormulaParser(text, List.of("x"), "test").parse();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double from = random.nextDouble(-4, 4);
            double to = from + Math.pow(10, random.nextDouble(-3, 1));
            double value = formula.value(new double[] {random.nextDouble(from, to)});

            assertThat(Double.isNaN(value)
                            || formula.range(new Interval[] {new Interval(from, to)})
                                    .widened(1e-12)
                                    .contains(value))
                    .as("%s from %s to %s", text, from, to)
                    .isTrue();
        }
    }

    @Test
    void theyAreTightWhereTheVariableOccursOnce() {
        assertThat(new FormulaParser("2*exp(-(x-1)^2)", List.of("x"), "test")
                        .parse()
                        .range(new Interval[] {new Interval(0, 3)}))
                .isEqualTo(new Interval(2 * StrictMath.exp(-4), 2));
    }
}

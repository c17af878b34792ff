package org.nelsonsim.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.numerics.Sorted;

class PotentialFormulaTest {
    @Test
    void aBlockHasTheValuesOfItsPointsOnAnyClock() {
        double[] positions = Sorted.even(-4, 4, 1500);
        for (String text : List.of("x", "t", "2", "1.5*exp(-x^2/2)*sin(t/3)^2 + x^3*t", "step(x - t)/x")) {
            BlockPotential typed = new PotentialFormula(new FormulaParser(text, List.of("x", "t"), "key").parse());
            double[] values = new double[positions.length];
            typed.following(time -> 2 * time).fill(positions, 0.35, values);
            for (int j = 0; j < positions.length; j++) {
                assertThat(values[j]).isCloseTo(typed.applyAsDouble(positions[j], 0.7), within(1e-13));
            }
        }
    }
}

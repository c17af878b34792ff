package org.nelsonsim.internal.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.numerics.Sorted;

class FieldTest {
    @Test
    void phasesAreGoodToRoundOffAtAnyAngle() {
        double[] angles = Sorted.even(-3, 3, 600);
        for (double scale : new double[] {1e-9, 1, -1e6}) {
            Field field = new Field(angles.length);
            field.setPhases(angles, scale);
            for (int j = 0; j < angles.length; j++) {
                assertThat(field.real()[j]).isCloseTo(StrictMath.cos(scale * angles[j]), within(3e-16));
                assertThat(field.imaginary()[j]).isCloseTo(StrictMath.sin(scale * angles[j]), within(3e-16));
            }
        }
    }
}

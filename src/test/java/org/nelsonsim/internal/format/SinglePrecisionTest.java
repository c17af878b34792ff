package org.nelsonsim.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SinglePrecisionTest {
    @ParameterizedTest
    @CsvSource({
        "0,1e-4,1000000",
        "0,0.03333333333333333,20000",
        "-2,1.28e-5,500000",
        "0,1e-9,1000",
        "100,0.0123457,5000"
    })
    void evenTimesStayEven(double start, double step, int rows) {
        IntToDoubleFunction times = SinglePrecision.restored(row -> (float) (start + row * step), rows);
        // As saved, the steps of the first case differ by 8%.
        assertThat(IntStream.range(1, rows)
                        .mapToDouble(
                                row -> Math.abs((times.applyAsDouble(row) - times.applyAsDouble(row - 1)) / step - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-6);
    }

    @Test
    void aDroppedFrameStaysAGap() {
        IntToDoubleFunction times =
                SinglePrecision.restored(row -> (float) ((row < 500_000 ? row : row + 1) * 1e-4), 1_000_000);
        assertThat(times.applyAsDouble(500_000) - times.applyAsDouble(499_999)).isCloseTo(2e-4, within(1e-12));
    }

    @Test
    void aDecimalComesBackAndAnyOtherValueKeepsItsBits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double typed = Double.parseDouble(random.nextInt(-999_999, 999_999) + "e" + random.nextInt(-30, -1));
            assertThat(SinglePrecision.decimal((float) typed)).isEqualTo(typed);
            float other = (float) Math.scalb(random.nextGaussian(), random.nextInt(-80, 40));
            assertThat((float) SinglePrecision.decimal(other)).isEqualTo(other);
        }
    }
}

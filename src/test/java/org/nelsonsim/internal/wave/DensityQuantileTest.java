package org.nelsonsim.internal.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensityQuantileTest {
    /** The first level's density, off centre, with its node on a point and between two. */
    @ParameterizedTest
    @ValueSource(doubles = {3, 3.013})
    void theQuantileInvertsTheDistributionAcrossANodeAndInTheTails(double centre) {
        Density density = new Density(
                -7,
                0.04,
                IntStream.rangeClosed(0, 500)
                        .mapToDouble(j -> -7 + 0.04 * j - centre)
                        .map(x -> x * x * Math.exp(-x * x / 2))
                        .toArray());

        for (double share : new double[] {1e-11, 1e-6, 0.1, 0.499999, 0.5, 0.500001, 0.77, 1 - 1e-9}) {
            assertThat(density.below(density.quantile(share))).isCloseTo(share, within(1e-9 * share));
        }
        assertThat(density.quantile(0.5)).isCloseTo(centre, within(0.01));
        assertThat(density.quantile(0)).isBetween(-7.0, -6.0);
        assertThat(density.quantile(1)).isBetween(10.0, 13.0);
    }
}

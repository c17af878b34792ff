package org.nelsonsim.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.numerics.Bins;

class KolmogorovDistanceTest {
    @Test
    void aSampleIsComparedOnBothSidesOfEachValue() {
        assertThat(KolmogorovDistance.ofContinuous(new double[] {0.75, 0.875}, x -> x))
                .isEqualTo(new KolmogorovDistance(0.75, 0, 0.75));
        assertThat(KolmogorovDistance.ofContinuous(new double[] {0.125, 0.25}, x -> x))
                .isEqualTo(new KolmogorovDistance(0.25, 1, 0.25));
    }

    @Test
    void aSampleThatMatchesTheStepsOfADistributionIsAtNoDistance() {
        assertThat(KolmogorovDistance.ofSample(new double[] {0, 0, 1, 1}, x -> x < 0 ? 0 : x < 1 ? 0.5 : 1)
                        .size())
                .isZero();
    }

    @Test
    void twoSamplesAndTheirHistogramsAreAsFarApart() {
        double[] one = {0.5, 1.5, 2.5, 3.5};
        double[] other = {-1, 0.5, 0.5, 9};

        assertThat(KolmogorovDistance.ofSamples(one, other).size()).isEqualTo(0.5);
        assertThat(KolmogorovDistance.between(Bins.of(one, 0, 4, 4), Bins.of(other, 0, 4, 4)))
                .isEqualTo(0.5);
        assertThat(KolmogorovDistance.ofHistogram(Bins.of(other, 0, 4, 4), x -> x / 4)
                        .size())
                .isEqualTo(0.5);
    }

    @Test
    void aNaNIsNeverPassedOver() {
        assertThat(KolmogorovDistance.ofContinuous(new double[] {0, 1}, x -> x == 0 ? Double.NaN : 0)
                        .size())
                .isNaN();
    }
}

package org.nelsonsim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.InputException;

class CountsTest {
    private static StatisticalAssertions fresh() {
        return new StatisticalAssertions(1e-3);
    }

    private static Answer proportion(long successes, long trials, double expected, double resolution) {
        return Answer.of(() -> fresh().assertProportion(successes, trials, expected, resolution));
    }

    /** Sums over every possible count, so nothing here is left to chance. */
    @ParameterizedTest
    @CsvSource({"100, 0.5, 0.25", "500, 0.002, 0.02", "300, 0, 0.008", "300, 1, 0.008", "400, 0.9, 0.09"})
    void theRateAndThePowerOfAProportionAreExact(int trials, double chance, double resolution) {
        int[] passing = IntStream.rangeClosed(0, trials)
                .filter(count -> proportion(count, trials, chance, resolution) == Answer.PASS)
                .toArray();

        assertThat(chanceOf(passing, trials, chance)).isGreaterThanOrEqualTo(1 - 5e-4);
        for (double faulty : new double[] {chance - resolution, chance + resolution}) {
            if (faulty >= 0 && faulty <= 1) {
                assertThat(chanceOf(passing, trials, faulty)).isLessThanOrEqualTo(0.1);
            }
        }
    }

    private static double chanceOf(int[] counts, int trials, double chance) {
        return IntStream.of(counts)
                .mapToDouble(BinomialDistribution.of(trials, chance)::probability)
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-6", "0.5, 0.01", "1e-4, 1e-4", "0.5, 2"})
    void theAdvisedNumberOfTrialsIsEnough(double chance, double resolution) {
        String message = catchThrowable(() -> fresh().assertProportion(0, 1, chance, resolution))
                .getMessage();
        long advised = Long.parseLong(
                message.replaceAll(".*Take about ([\\d,]+)\\.", "$1").replace(",", ""));

        assertThat(proportion(Math.round(chance * (double) advised), advised, chance, resolution))
                .isEqualTo(Answer.PASS);
    }

    @Test
    void trialsMayBeNoneOrMoreThanAnIntHolds() {
        assertThat(proportion(0, 0, 0.5, 0.1)).isEqualTo(Answer.TOO_FEW);
        assertThat(proportion(500_000_500_000L, 1_000_000_000_000L, 0.5, 1e-5)).isEqualTo(Answer.PASS);
        assertThat(proportion(500_003_000_000L, 1_000_000_000_000L, 0.5, 1e-5)).isEqualTo(Answer.WRONG);
    }

    @Test
    void frequenciesNameTheCategoryThatIsOff() {
        double[] chances = {0.5, 0.3, 0.2, 0};

        fresh().assertFrequencies(new long[] {5030, 2990, 1980, 0}, chances, 0.03);
        assertThatThrownBy(() -> fresh().assertFrequencies(new long[] {5000, 3300, 1700, 0}, chances, 0.03))
                .hasMessageStartingWith("Wrong frequency: the share of category 1 is 0.33");
        assertThatThrownBy(() -> fresh().assertFrequencies(new long[] {5000, 3000, 1999, 1}, chances, 0.03))
                .hasMessageStartingWith("Wrong frequency: the share of category 3");
        assertThatThrownBy(() -> fresh().assertFrequencies(new long[] {50, 30, 20, 0}, chances, 0.03))
                .hasMessageStartingWith("Too few samples");
    }

    @Test
    void impossibleCountsAndChancesAreRefused() {
        double[] coin = {0.5, 0.5};

        for (Runnable call : new Runnable[] {
            () -> fresh().assertProportion(11, 10, 0.5, 0.1),
            () -> fresh().assertProportion(-1, 10, 0.5, 0.1),
            () -> fresh().assertProportion(5, 10, Double.NaN, 0.1),
            () -> fresh().assertFrequencies(new long[] {5, 5}, new double[] {0.5, 0.4}, 0.1),
            () -> fresh().assertFrequencies(new long[] {5, 5}, new double[] {1.5, -0.5}, 0.1),
            () -> fresh().assertFrequencies(new long[] {5, 5, 5}, coin, 0.1),
            () -> fresh().assertFrequencies(new long[] {5, -5}, coin, 0.1),
            () -> fresh().assertFrequencies(new int[] {500, 500}, coin, 0.1)
        }) {
            assertThatThrownBy(call::run).isInstanceOf(InputException.class);
        }
    }
}

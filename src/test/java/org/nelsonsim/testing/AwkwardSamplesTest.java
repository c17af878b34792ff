package org.nelsonsim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.nelsonsim.testing.Answer.CORRELATED;
import static org.nelsonsim.testing.Answer.PASS;
import static org.nelsonsim.testing.Answer.TOO_COARSE;
import static org.nelsonsim.testing.Answer.TOO_FEW;
import static org.nelsonsim.testing.Answer.WRONG;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.statistics.Shape;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.testing.Population.Kind;

/** Samples on which the normal approximation gives false alarms or wrong passes. */
class AwkwardSamplesTest {
    private static final Population NORMAL = Population.of(Kind.NORMAL, NormalDistribution.of(0, 1));

    private static Answer answer(Consumer<StatisticalAssertions> assertion) {
        return Answer.of(() -> assertion.accept(new StatisticalAssertions(1e-3)));
    }

    private static long count(
            Answer wanted, Population law, int seeds, int size, BiConsumer<StatisticalAssertions, double[]> assertion) {
        return IntStream.range(0, seeds)
                .filter(seed -> answer(statistics -> assertion.accept(statistics, law.sample(seed, size))) == wanted)
                .count();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.49})
    void aCoinHasItsVariance(double chance) {
        Population coin = Population.event(Kind.TWO_VALUED, chance);

        assertThat(count(PASS, coin, 500, 2000, (statistics, x) -> statistics.assertVariance(x, coin.variance(), 0.05)))
                .isGreaterThanOrEqualTo(500 - Runs.most(500, 5e-4));
        assertThat(answer(statistics -> statistics.assertVariance(coin.sample(1, 2000), 0.26, 0.05)))
                .isEqualTo(WRONG);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void rareEventsOfAnySizeAreNeitherWrongNorInfinitelyPrecise(double size) {
        Population rare = NORMAL.drawnBy(random -> random.nextDouble() < 5e-4 ? size * random.nextExponential() : 0);
        Population rarer = NORMAL.drawnBy(random -> random.nextDouble() < 1e-4 ? size : 0);

        assertThat(count(WRONG, rare, 300, 2000, (statistics, x) -> statistics.assertMean(x, 5e-4 * size, size)))
                .isLessThanOrEqualTo(Runs.most(300, 5e-4));
        assertThat(count(TOO_FEW, rarer, 100, 1000, (statistics, x) -> statistics.assertMean(x, 0, 1e-6 * size)))
                .isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.005})
    void theAdvisedNumberOfSamplesIsEnough(double chance) {
        Population event = Population.event(Kind.RARE, chance);
        double resolution = 0.02 * Math.sqrt(event.variance());
        String message = catchThrowable(
                        () -> new StatisticalAssertions(1e-3).assertMean(event.sample(1, 2000), chance, resolution))
                .getMessage();
        int advised = Integer.parseInt(
                message.replaceAll(".*Take about ([\\d,]+)\\.", "$1").replace(",", ""));

        assertThat(answer(statistics -> statistics.assertMean(event.sample(2, advised), chance, resolution)))
                .isEqualTo(PASS);
    }

    @Test
    void enoughEqualValuesPassAModestResolutionOnly() {
        double[] fives = new double[100_000];
        Arrays.fill(fives, 5);

        assertThat(answer(statistics -> statistics.assertMean(fives, 5, 0.01))).isEqualTo(PASS);
        assertThat(answer(statistics -> statistics.assertMean(fives, 5, 1e-6))).isEqualTo(TOO_FEW);
        assertThat(answer(statistics -> statistics.assertMean(fives, 5.005, 0.01)))
                .isEqualTo(TOO_FEW);
        assertThat(answer(statistics -> statistics.assertChainMean(fives, 5, 0.01)))
                .isEqualTo(TOO_FEW);
        assertThat(answer(statistics -> statistics.assertVariance(fives, 0, 0.01)))
                .isEqualTo(PASS);
        assertThat(answer(statistics -> statistics.assertVariance(fives, 1e-9, 0.01)))
                .isEqualTo(TOO_FEW);
    }

    @Test
    void skewedAndHeavyTailsKeepTheRate() {
        int seeds = Runs.FULL ? 20_000 : 3000;
        Population gamma = Population.of(Kind.SKEWED, GammaDistribution.of(0.05, 1));
        Population lognormal = Population.of(Kind.HEAVY_TAILED, LogNormalDistribution.of(0, 1));
        Population pareto = Population.of(Kind.HEAVY_TAILED, ParetoDistribution.of(1, 1.5));
        long[] alarms = {
            count(WRONG, gamma, seeds, 1000, (statistics, x) -> statistics.assertMean(x, gamma.mean(), 1)),
            count(
                    WRONG,
                    lognormal,
                    seeds,
                    1000,
                    (statistics, x) -> statistics.assertVariance(x, lognormal.variance(), 1)),
            count(WRONG, pareto, seeds, 1000, (statistics, x) -> statistics.assertMean(x, pareto.mean(), 1))
        };
        System.out.println("false alarms of gamma, lognormal and Pareto in " + seeds + ": " + Arrays.toString(alarms));

        assertThat(Arrays.stream(alarms)).allMatch(found -> found <= Runs.most(seeds, 5e-4));
    }

    @Test
    void aHistogramOfCountsPassesAndTheCountsLessOneFail() {
        Population poisson = Population.of(Kind.DISCRETE, PoissonDistribution.of(4));
        double[] counts = poisson.sample(1, 100_000);
        double[] lessOne = Arrays.stream(counts).map(count -> count - 1).toArray();

        assertThat(binned(counts, 0, 20, 20, poisson.cumulative())).isEqualTo(PASS);
        assertThat(binned(counts, -0.5, 19.5, 20, poisson.cumulative())).isEqualTo(PASS);
        assertThat(binned(lessOne, 0, 20, 20, poisson.cumulative())).isEqualTo(WRONG);
        assertThat(binned(counts, 0, 20, 10, poisson.cumulative())).isEqualTo(TOO_COARSE);
    }

    @Test
    void aValueOnAnEdgeLiesInTheBinThatStartsThere() {
        Histogram empty = Histogram.of(new double[0], 0.1, 3.1, 30);
        Histogram histogram =
                Histogram.of(IntStream.range(0, 30).mapToDouble(empty::edge).toArray(), 0.1, 3.1, 30);

        assertThat(IntStream.range(0, 30).mapToLong(histogram::count)).containsOnly(1L);
    }

    private static Answer binned(double[] values, double from, double to, int bins, DoubleUnaryOperator cumulative) {
        return answer(
                statistics -> statistics.assertDistribution(Histogram.of(values, from, to, bins), cumulative, 0.02));
    }

    @Test
    void binsThatCannotShowTheDistributionDoNotPass() {
        double[] normals = NORMAL.sample(1, 100_000);
        double[] coins = Population.event(Kind.TWO_VALUED, 0.5).sample(1, 100_000);

        assertThat(binned(normals, -4, 4, 40, NORMAL.cumulative())).isEqualTo(PASS);
        assertThat(binned(normals, -100, 100, 1, NORMAL.cumulative())).isEqualTo(TOO_COARSE);
        assertThat(binned(normals, -100, 100, 10, NORMAL.cumulative())).isEqualTo(TOO_COARSE);
        assertThat(binned(normals, 50, 60, 100, NORMAL.cumulative())).isEqualTo(TOO_COARSE);
        assertThat(binned(normals, 0, 5, 100, NORMAL.cumulative())).isEqualTo(TOO_COARSE);
        assertThat(binned(new SplittableRandom(1).doubles(100_000).toArray(), 0, 1, 2, x -> x))
                .isEqualTo(TOO_COARSE);
        assertThat(binned(coins, 0, 10, 2, Population.event(Kind.RARE, 1e-3).cumulative()))
                .isEqualTo(TOO_COARSE);
        assertThatThrownBy(() -> Histogram.of(new double[] {0, Double.NaN}, -1, 1, 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("NaN");
    }

    @Test
    void aBiasCannotHideAFault() {
        // A fault of 0.1 and a bias of −0.06 leave 0.04.
        Estimate mean = new Estimate(0.04, 1e-4, 100_000_000, OptionalLong.empty());
        Estimate variance = new Estimate(1.04, 1e-4, 100_000_000, OptionalLong.empty());
        double[] uniform = new SplittableRandom(1).doubles(100_000).toArray();

        assertThat(answer(statistics -> statistics.allowingBias(0.06).assertMean(mean, 0, 0.1)))
                .isEqualTo(TOO_COARSE);
        assertThat(answer(statistics -> statistics.allowingBias(0.06).assertMean(mean, 0, 0.13)))
                .isEqualTo(PASS);
        assertThat(answer(statistics -> statistics.allowingBias(0.06).assertVariance(variance, 1, 0.1)))
                .isEqualTo(TOO_COARSE);
        assertThat(answer(statistics -> statistics.allowingBias(0.06).assertDistribution(uniform, x -> x, 0.1)))
                .isEqualTo(TOO_COARSE);
        assertThat(answer(statistics -> statistics.allowingBias(0.06).assertProportion(54_000, 100_000, 0.5, 0.1)))
                .isEqualTo(TOO_COARSE);
    }

    @Test
    void neitherALargeOffsetNorAnExpectationThatIsNoNumberHidesAFault() {
        Estimate far = new Estimate(1e9 + 2e-4, 1e-6, 1_000_000, OptionalLong.empty());
        double[] steps = {1, 2, 4};

        assertThat(answer(statistics -> statistics.assertMean(far, 1e9, 1e-4))).isEqualTo(WRONG);
        assertThat(answer(statistics -> statistics.assertMean(far, Double.POSITIVE_INFINITY, 1)))
                .isEqualTo(WRONG);
        assertThat(answer(statistics -> statistics.assertVariance(far, Double.POSITIVE_INFINITY, 1)))
                .isEqualTo(WRONG);
        assertThat(answer(statistics -> statistics.assertOrder(steps, steps, Double.NaN, 0.1)))
                .isEqualTo(WRONG);
    }

    @Test
    void aChainIsNamedAsCorrelatedHoweverItIsHandedIn() {
        double[] chain = Population.metropolis(1).sample(1, 200_000);
        double[] noise = NORMAL.sample(2, chain.length);
        double[] slow = Population.autoregression(0.999).sample(3, chain.length);
        double[] faint = IntStream.range(0, chain.length)
                .mapToDouble(i -> noise[i] + 0.07 * slow[i])
                .toArray();
        double[] bursts = IntStream.range(0, chain.length)
                .mapToDouble(i -> noise[i] * slow[i])
                .toArray();

        assertThat(answer(statistics -> statistics.assertMean(chain, 0, 0.1))).isEqualTo(CORRELATED);
        assertThat(answer(statistics -> statistics.assertMean(Estimate.meanOf(chain), 0, 0.1)))
                .isEqualTo(CORRELATED);
        assertThat(answer(statistics -> statistics.assertMean(faint, 0, 0.1))).isEqualTo(CORRELATED);
        assertThat(answer(statistics -> statistics.assertVariance(bursts, 1, 0.5)))
                .isEqualTo(CORRELATED);
        assertThat(answer(statistics -> statistics.assertChainMean(chain, 0, 0.1)))
                .isEqualTo(PASS);
        assertThat(answer(statistics -> statistics.assertChainMean(chain, 0.1, 0.1)))
                .isEqualTo(WRONG);
        Arrays.sort(noise);
        assertThat(answer(statistics -> statistics.assertMean(noise, 0, 0.1))).isEqualTo(PASS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.99, 0.9999})
    void aChainKeepsTheRateWhetherOrNotItHasMixed(double memory) {
        int seeds = Runs.FULL ? 10_000 : 200;
        Population law = Population.autoregression(memory);

        assertThat(count(WRONG, law, seeds, 20_000, (statistics, x) -> statistics.assertChainMean(x, 0, 0.5)))
                .isLessThanOrEqualTo(Runs.most(seeds, 5e-4));
    }

    @Test
    void shapesOfPartsAddUpToThatOfTheWholeInAnyUnit() {
        double[] values = new SplittableRandom(1)
                .doubles(1000)
                .map(x -> 1e-150 * x * x * x)
                .sorted()
                .toArray();
        Shape whole = Shape.of(values);
        Shape joined = Shape.of(Arrays.copyOf(values, 700))
                .plus(Shape.of(Arrays.copyOfRange(values, 700, 999)))
                .plus(Shape.of(new double[] {values[999]}));

        assertThat(joined.kurtosis()).isCloseTo(whole.kurtosis(), within(1e-12)).isGreaterThan(2);
        assertThat(joined.deviation() / whole.deviation()).isCloseTo(1, within(1e-12));
    }
}

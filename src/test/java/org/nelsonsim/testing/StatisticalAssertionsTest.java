package org.nelsonsim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.nelsonsim.Runs;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.validate.Significance;

class StatisticalAssertionsTest {
    private final StatisticalAssertions statistics = new StatisticalAssertions(1e-3).withSeed(42);

    private static double[] normals(long seed, int count, double scale) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.generate(() -> scale * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    private static void assertSays(String start, ThrowingCallable assertion) {
        assertThatThrownBy(assertion)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(start)
                .hasMessageContainingAll("expected", "within [", "(seed 42)");
    }

    private List<ThrowingCallable> all(double[] sample, double mean) {
        double[][] paths = Arrays.stream(sample)
                .mapToObj(value -> new double[] {value, 2 * value})
                .toArray(double[][]::new);
        return List.of(
                () -> statistics.assertMean(sample, mean, 0.05),
                () -> statistics.assertVariance(sample, 1, 0.05),
                () -> statistics.assertVarianceCurve(Curve.varianceOf(new double[] {1, 2}, paths), t -> t * t, 0.05),
                () -> statistics.assertDistribution(sample, Significance::normalBelow, 0.05),
                () -> statistics.assertSameDistribution(sample, normals(7, 100_000, 1), 0.05));
    }

    @Test
    void eachPassesTheTruthFailsALieAndOwnsUpToTooFewSamples() throws Throwable {
        for (ThrowingCallable assertion : all(normals(42, 100_000, 1), 0)) {
            assertion.call();
        }
        all(normals(42, 100_000, 1.2), 0.1).forEach(assertion -> assertSays("Wrong ", assertion));
        all(normals(42, 2000, 1), 0).forEach(assertion -> assertSays("Too few samples to tell", assertion));
        all(normals(42, 12, 1), 0).forEach(assertion -> assertSays("Too few samples to tell", assertion));
    }

    @Test
    void aNaNNeverPasses() {
        double[] sample = normals(42, 100_000, 1);
        sample[5] = Double.NaN;

        all(sample, 0).forEach(assertion -> assertThatThrownBy(assertion).isInstanceOf(AssertionError.class));
    }

    @Test
    void anOrderMustBeRightAndWellMeasured() {
        double[] steps = {1, 2, 4, 8};

        statistics.assertOrder(steps, new double[] {1, 4, 16, 64}, 2, 0.1);
        assertSays("Wrong order", () -> statistics.assertOrder(steps, steps, 2, 0.1));
        assertSays("Too few samples", () -> statistics.assertOrder(steps, new double[] {1, 9, 7, 64}, 2, 0.1));
    }

    @Test
    void manyAssertionsOnSkewedSamplesStayWithinOneBudget() {
        int classes = 500;
        int failures = 0;
        for (int seed = 0; seed < classes; seed++) {
            StatisticalAssertions budget = new StatisticalAssertions(0.05);
            SplittableRandom random = new SplittableRandom(seed);
            try {
                for (int round = 0; round < 5; round++) {
                    double[] sample = DoubleStream.generate(random::nextExponential)
                            .limit(2000)
                            .toArray();
                    budget.assertVariance(sample, 1, 10);
                    budget.assertMean(sample, 1, 10);
                }
            } catch (AssertionError alarm) {
                failures++;
            }
        }

        // Ten assertions at 5% each would fail 200 of them.
        assertThat(failures).isLessThanOrEqualTo(Runs.most(classes, 0.05));
    }
}

package org.nelsonsim.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Significance;

/** The bound of 5 standard errors is passed by chance once in 1.7 million, and there are under a hundred tests here. */
class NoiseTest {
    private static final int BLOCK = PathKernel.BLOCK;
    private static final double BOUND = 5;

    private final PathKernel kernel =
            Kernels.of(Kernel.fastest() == Kernel.VECTOR).paths();

    private double[] normals(Streams streams, long block, long step, double[] into) {
        kernel.draw(BoxMuller.skip(streams.seedOf(block), step * PathKernel.DRAW));
        kernel.advance(into, 0, 0, 1);
        return into;
    }

    @Test
    void aBillionNormalsHaveTheExactMomentsAndTails() {
        int draws = 1_000_000;
        double count = (double) draws * BLOCK;
        Streams streams = Streams.of(1, RandomStream.LANGEVIN, 1000);
        double[] sums = new double[7];
        long[] beyond = new long[8];
        double[] values = new double[BLOCK];
        for (int draw = 0; draw < draws; draw++) {
            accumulate(normals(streams, draw / 1000, draw % 1000, values), sums, beyond);
        }
        // E ξᵏ for k up to 12; the variance of ξᵏ is E ξ²ᵏ − (E ξᵏ)².
        double[] exact = {1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10395};
        for (int power = 1; power <= 6; power++) {
            double score = (sums[power] / count - exact[power])
                    / Math.sqrt((exact[2 * power] - exact[power] * exact[power]) / count);
            System.out.printf("moment %d: %.6f, %+.2f standard errors%n", power, sums[power] / count, score);
            assertThat(score).isBetween(-BOUND, BOUND);
        }
        for (int edge = 3; edge <= 6; edge++) {
            double expected = count * 2 * Significance.normalBelow(-edge);
            long seen = Arrays.stream(beyond, edge, beyond.length).sum();
            System.out.printf("beyond %d: %d, expected %.0f%n", edge, seen, expected);
            // Poisson counts; at 6 the expectation is 2, and the 3 more allow for the skew.
            assertThat((double) seen).isCloseTo(expected, within(BOUND * Math.sqrt(expected) + 3));
        }
    }

    private static void accumulate(double[] values, double[] sums, long[] beyond) {
        for (double value : values) {
            double square = value * value;
            sums[1] += value;
            sums[2] += square;
            sums[3] += square * value;
            sums[4] += square * square;
            sums[5] += square * square * value;
            sums[6] += square * square * square;
            if (square > 9) {
                beyond[(int) Math.abs(value)]++;
            }
        }
    }

    /**
     * No sample could show this by itself, so each draw is held against its own bits in full precision. The gaps are
     * under 2e-6 of ξ², so the mean of 4e7 is good to 1e-9.
     */
    @Test
    void theVarianceIsExactToOnePartInTenMillion() {
        int draws = 40_000;
        SplittableRandom stream = new SplittableRandom(7);
        double[] values = new double[BLOCK];
        double gap = 0;
        for (int draw = 0; draw < draws; draw++) {
            gap += Arrays.stream(normals(block -> 7, 0, draw, values))
                    .map(value -> value * value)
                    .sum();
            for (long bits : Arrays.copyOf(stream.longs(PathKernel.DRAW).toArray(), PathKernel.DRAW / 2)) {
                gap += 2 * Math.log(((bits >>> 32) + 0.5) * ((bits & 0xffffffffL) + 0.5) * 0x1p-64);
            }
        }
        System.out.printf("variance of the noise: 1 %+.1e%n", gap / draws / BLOCK);

        assertThat(gap / draws / BLOCK).isCloseTo(0, within(1e-7));
    }

    /** The larger score of the products ξη and (ξ² − 1)(η² − 1), whose variances are 1 and 4. */
    private double dependence(long seeds, int routes, long blocks, long steps, int lanes) {
        int draws = 20_000;
        Streams one = Streams.of(1, RandomStream.LANGEVIN, 1000);
        Streams other = Streams.of(1 + seeds, RandomStream.values()[routes], 1000);
        double[] first = new double[BLOCK];
        double[] second = new double[BLOCK];
        double plain = 0;
        double squared = 0;
        for (int draw = 0; draw < draws; draw++) {
            normals(one, draw / 500, draw % 500, first);
            normals(other, draw / 500 + blocks, draw % 500 + steps, second);
            for (int i = 0; i + lanes < BLOCK; i++) {
                plain += first[i] * second[i + lanes];
                squared += (first[i] * first[i] - 1) * (second[i + lanes] * second[i + lanes] - 1);
            }
        }
        return Math.max(Math.abs(plain), Math.abs(squared) / 2) / Math.sqrt((double) draws * (BLOCK - lanes));
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,0,1,0",
        "0,0,0,2,0",
        "0,0,0,0,1",
        "0,0,0,0,2",
        "0,0,0,0,8",
        "0,0,0,0,256",
        "0,0,0,0,512",
        "0,0,0,0,768",
        "0,0,1,0,0",
        "0,0,2,0,0",
        "0,1,0,0,0",
        "0,2,0,0,0",
        "1,0,0,0,0",
        "2,0,0,0,0",
        "-1,1,0,0,0"
    })
    void neighboursAreUncorrelated(long seeds, int routes, long blocks, long steps, int lanes) {
        assertThat(dependence(seeds, routes, blocks, steps, lanes)).isLessThan(BOUND);
    }

    @Test
    void streamsThatOverlapAreSeenToBeCorrelated() {
        assertThat(dependence(0, 0, 1, -1000, 0)).isGreaterThan(1000);
    }
}

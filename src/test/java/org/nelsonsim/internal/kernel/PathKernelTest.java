package org.nelsonsim.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.sde.Kernel;

class PathKernelTest {
    private static final int BLOCK = PathKernel.BLOCK;

    private static double[] normals(PathKernel kernel, long state) {
        double[] values = new double[BLOCK];
        kernel.draw(state);
        kernel.advance(values, 0, 0, 1);
        return values;
    }

    private static DriftTable wavyTable() {
        return new DriftTable(
                -2,
                0.04,
                IntStream.rangeClosed(0, 100)
                        .mapToDouble(j -> Math.sin(j * 0.3) - 0.04 * (j - 50))
                        .toArray());
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void theNormalsAreBoxMullerOnTheStreamOfSplittableRandom(Kernel kernel) {
        PathKernel paths = Kernels.of(kernel == Kernel.VECTOR).paths();
        SplittableRandom stream = new SplittableRandom(7);
        for (long round = 0; round < 200; round++) {
            double[] normals = normals(paths, 7 + round * PathKernel.DRAW * BoxMuller.GAMMA);
            long[] longs = stream.longs(PathKernel.DRAW).toArray();
            for (int pair = 0; pair < BLOCK / 2; pair++) {
                int shift = 32 * (pair % 2);
                int angle = (int) (longs[BLOCK / 4 + pair / 2] >>> shift);
                double squared = -2 * Math.log(((longs[pair / 2] >>> shift & 0xffffffffL) + 0.5) * 0x1p-32);
                double radius = Math.sqrt(squared) * (1 - 2 * (angle & 1));
                double turn = Math.PI * ((angle >>> 9) * 0x1p-23 - 0.5);
                int path = pair % 2 * BLOCK / 2 + pair / 2;
                // A normal keeps 21 bits. Rounding u to a float moves r² by 1e-7, which matters only for a tiny radius.
                double tolerance = 1.2e-6 * Math.abs(radius) + 2e-7 / Math.abs(radius);

                assertThat(normals[path]).isCloseTo(radius * Math.cos(turn), within(tolerance));
                assertThat(normals[path + BLOCK / 4]).isCloseTo(radius * Math.sin(turn), within(tolerance));
            }
        }
    }

    private static double[] exercise(PathKernel kernel, int rounds) {
        double[] positions = normals(kernel, 1);
        double[] start = positions.clone();
        double[] stripes = new double[3 * PathKernel.STRIPES];
        DriftTable table = wavyTable();
        for (int round = 0; round < rounds; round++) {
            kernel.draw(round * 1000L);
            kernel.advance(positions, 0.99, 0.01, 0.1);
            kernel.advance(positions, table, 0.01, 0.1);
            kernel.advanceAlong(positions, start, -0.01, 0.1);
            kernel.advanceAlong(positions, start, 0.02, start, 0.1);
            kernel.sums(positions, start, stripes);
        }
        return DoubleStream.concat(Arrays.stream(positions), Arrays.stream(stripes))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothKernelsGiveTheSameBits(boolean multipliesLongs) {
        assertThat(exercise(new VectorPaths(multipliesLongs), 20_000))
                .containsExactly(exercise(Kernels.of(false).paths(), 20_000));
    }

    @Test
    void theCompiledVectorKernelAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        PathKernel kernel = Kernels.of(true).paths();
        long bytes = Long.MAX_VALUE;
        // Until the JIT compiler has reached them, the loops box every vector. The set-up of a pass takes about 60 kB.
        for (int pass = 0; pass < 300 && bytes > 100_000; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            exercise(kernel, 10_000);
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(bytes).isLessThanOrEqualTo(100_000);
    }

    @Test
    void aTableInterpolatesInsideAndGoesOnStraightOutside() {
        DriftTable table = new DriftTable(-1, 0.5, new double[] {4, 1, 0, 1, 4});

        assertThat(table.at(0.25)).isCloseTo(0.5, within(1e-6));
        assertThat(table.at(-0.5)).isCloseTo(1, within(1e-6));
        assertThat(table.at(3)).isCloseTo(16, within(1e-6));
        assertThat(table.at(-2)).isCloseTo(10, within(1e-6));
        assertThat(table.at(Double.NaN)).isNaN();
    }
}

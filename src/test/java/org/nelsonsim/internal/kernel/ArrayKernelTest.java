package org.nelsonsim.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ArrayKernelTest {
    private static final ArrayKernel SCALAR = Kernels.of(false).arrays();
    private static final ArrayKernel VECTOR = Kernels.of(true).arrays();
    private static final double[] RARE = DoubleStream.of(
                    0,
                    1e-310,
                    Double.MIN_NORMAL,
                    Math.PI / 2,
                    40,
                    708,
                    709.5,
                    745,
                    1e9,
                    2e9,
                    1e200,
                    Double.MAX_VALUE,
                    Double.POSITIVE_INFINITY,
                    Double.NaN)
            .flatMap(x -> DoubleStream.of(x, -x))
            .toArray();

    private final SplittableRandom random = new SplittableRandom(1);

    private static void applyFunctions(ArrayKernel kernel, double[] x, int count, double[][] out, long[] places) {
        kernel.exp(x, out[0], count);
        kernel.log(x, out[1], count);
        kernel.sin(x, out[2], count);
        kernel.cos(x, out[3], count);
        kernel.tanh(x, out[4], count);
        kernel.places(x, count, 0.3, 7, 20, places);
        out[5][0] = kernel.isFinite(x, count) ? 1 : 0;
    }

    private static double[][] everything(ArrayKernel kernel, double[] x, int count) {
        double[][] out = new double[9][x.length];
        long[] places = new long[x.length];
        applyFunctions(kernel, x, count, out, places);
        Arrays.setAll(out[6], i -> (double) places[i]);
        out[7] = kernel.distances(x, count, 0.7);
        out[8] = kernel.powers(x, count, 0.7, 0.3);
        return out;
    }

    private void assertSameBits() {
        for (int count : new int[] {0, 1, 7, 8, 9, 24, 61}) {
            for (double rare : RARE) {
                double[] x = random.doubles(64, 0, 9).toArray();
                x[random.nextInt(count + 1)] = rare;
                assertArrayEquals(everything(SCALAR, x, count), everything(VECTOR, x, count), rare + " in " + count);
            }
        }
        double[] x = random.doubles(2000, -1, 1)
                .map(u -> Math.scalb(u, random.nextInt(-30, 35)))
                .toArray();
        assertArrayEquals(everything(SCALAR, x, x.length), everything(VECTOR, x, x.length));
    }

    /** Until the JIT compiler has reached them, the loops box every vector. */
    @Test
    void theCompiledVectorKernelAllocatesNothingAndGivesTheScalarBits() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] x = random.doubles(PathKernel.BLOCK, 0, 9).toArray();
        double[][] out = new double[6][x.length];
        long[] places = new long[x.length];
        long bytes = Long.MAX_VALUE;
        for (int pass = 0; pass < 3000 && bytes > 1000; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < 100; round++) {
                applyFunctions(VECTOR, x, x.length, out, places);
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(bytes).isLessThanOrEqualTo(1000);
        assertSameBits();
    }

    @Test
    void aValueOnAnEdgeLiesInThePlaceAbove() {
        double[] x = {0.9, 1, 1.4, 1.5, 2, 2.9, 3, Double.NaN, Double.NEGATIVE_INFINITY};
        long[] places = new long[x.length];
        VECTOR.places(x, x.length, 1, 2, 5, places);

        assertThat(places).containsExactly(0, 1, 1, 2, 3, 4, 5, 5, 0);
    }
}

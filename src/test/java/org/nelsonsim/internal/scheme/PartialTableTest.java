package org.nelsonsim.internal.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.PathKernel;

class PartialTableTest {
    private static final double DIFFUSION = 0.5;
    private static final double SPACING = 1.0 / 32;
    private static final int CELLS = 384;

    /** The first excited level about a node, limited as for a step of 1e-3. */
    private static Drift aboutNode(double node) {
        return x -> {
            double flux = DIFFUSION * (2 - (x - node) * (x - node));
            return 2
                    * flux
                    * Math.signum(x - node)
                    / (Math.abs(x - node) + Math.sqrt((x - node) * (x - node) + flux * flux * 1e-3 / DIFFUSION));
        };
    }

    private static PartialTable tabulated(Drift exact) {
        double[] samples = IntStream.rangeClosed(0, 2 * CELLS)
                .mapToDouble(i -> exact.at(-6 + i * SPACING / 2))
                .toArray();
        return new PartialTable(exact, -6, SPACING, samples, DIFFUSION);
    }

    @Test
    void itIsExactNearANodeAndBeyondItsEnds() {
        // On a cell's edge, just in its middle, and elsewhere.
        for (double node : new double[] {0, SPACING / 2, 0.3}) {
            Drift exact = aboutNode(node);
            Drift table = tabulated(exact);
            for (double x : new double[] {node - 0.05, node - 1e-9, node + 1e-9, node + 0.01, -7, 40}) {
                assertThat(table.at(x)).isEqualTo(exact.at(x));
            }
        }
    }

    @Test
    void itsErrorsAreSmallAndCancelInEachCell() {
        Drift exact = aboutNode(0.3);
        Drift table = tabulated(exact);
        int differing = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            double mean = 0;
            for (int i = 0; i < 100; i++) {
                double x = -6 + (cell + (i + 0.5) / 100) * SPACING;
                double error = (table.at(x) - exact.at(x)) * SPACING / DIFFUSION;
                // A parabola leaves its line by a third of its second difference, which is 2e-3 at most.
                assertThat(Math.abs(error)).isLessThan(1e-3);
                mean += error / 100;
            }
            // A line through the edges would leave up to 7e-4.
            assertThat(Math.abs(mean)).isLessThan(2e-6);
            differing += mean != 0 ? 1 : 0;
        }
        assertThat(differing).isGreaterThan(CELLS * 9 / 10);
    }

    @Test
    void bothKernelsPushEachPathByItsDrift() {
        PartialTable table = tabulated(aboutNode(0.3));
        double[] start =
                new SplittableRandom(1).doubles(PathKernel.BLOCK, -7, 7).toArray();
        start[0] = 0.31;
        start[5] = Double.NaN;
        start[PathKernel.BLOCK - 1] = 0.29;
        double[] expected =
                Arrays.stream(start).map(x -> Math.fma(table.at(x), 1e-3, x)).toArray();
        for (boolean vector : new boolean[] {false, true}) {
            double[] positions = start.clone();
            table.push(positions, 1e-3, Kernels.of(vector).paths(), new double[PathKernel.BLOCK]);
            assertThat(Arrays.mismatch(positions, expected)).isEqualTo(-1);
        }
    }
}

package org.nelsonsim.internal.classical;

import java.util.stream.IntStream;
import org.nelsonsim.internal.mesh.Lobatto;

/**
 * Moves the probability of a node of an even grid to ten nodes around a point, so that its first nine moments are those of
 * a Gaussian there. With no spread that is Lagrange's interpolation.
 *
 * @param first the lowest of the ten, counted from the node
 */
record Stencil(int first, double[] weights) {
    static final int SIZE = 10;
    /** The largest variance, in squared spacings, for which it is stable. */
    static final double MOST_VARIANCE = 0.5;

    /** The coefficients of Lagrange's polynomials, about the middle of the ten nodes. */
    private static final double[][] POLYNOMIALS =
            IntStream.range(0, SIZE).mapToObj(Stencil::polynomial).toArray(double[][]::new);

    private static double[] polynomial(int node) {
        double[] coefficients = new double[SIZE];
        coefficients[0] = 1;
        for (int other = 0; other < SIZE; other++) {
            for (int power = SIZE - 1; other != node && power >= 0; power--) {
                coefficients[power] =
                        ((power > 0 ? coefficients[power - 1] : 0) - (other - (SIZE - 1) / 2.0) * coefficients[power])
                                / (node - other);
            }
        }
        return coefficients;
    }

    /** Both in spacings. */
    static Stencil of(double shift, double variance) {
        double limited = Math.max(-1e6, Math.min(1e6, shift));
        double whole = Math.floor(limited);
        double mean = limited - whole - 0.5;
        double[] moments = new double[SIZE];
        moments[0] = 1;
        moments[1] = mean;
        for (int power = 2; power < SIZE; power++) {
            moments[power] = mean * moments[power - 1] + (power - 1) * variance * moments[power - 2];
        }
        double[] weights = new double[SIZE];
        for (int node = 0; node < SIZE; node++) {
            weights[node] = Lobatto.apply(POLYNOMIALS[node], moments, 0);
        }
        return new Stencil((int) whole + 1 - SIZE / 2, weights);
    }

    /** Moves every node of a row. What passes an end is gone. */
    double[] apply(double[] row) {
        double[] padded = new double[row.length + SIZE - 1];
        int offset = first + SIZE - 1;
        int from = Math.max(0, -offset);
        int count = Math.min(row.length, padded.length - offset) - from;
        if (count > 0) {
            System.arraycopy(row, from, padded, from + offset, count);
        }
        double[] moved = new double[row.length];
        double[] w = weights;
        for (int i = 0; i < moved.length; i++) {
            moved[i] = ((w[9] * padded[i] + w[8] * padded[i + 1]) + (w[7] * padded[i + 2] + w[6] * padded[i + 3]))
                    + (w[5] * padded[i + 4] + w[4] * padded[i + 5])
                    + ((w[3] * padded[i + 6] + w[2] * padded[i + 7]) + (w[1] * padded[i + 8] + w[0] * padded[i + 9]));
        }
        return moved;
    }
}

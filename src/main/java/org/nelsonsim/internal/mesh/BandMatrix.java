package org.nelsonsim.internal.mesh;

import java.util.stream.IntStream;

/**
 * A real symmetric matrix in which only the points of one element are coupled. Adding a complex diagonal and
 * factorising as LDLᵀ keeps that shape, so a solution takes a time in proportion to the size.
 */
public final class BandMatrix {
    /** Entry (i, i − k) is at {@code i · (degree + 1) + k}. */
    private final double[] band;

    private final int degree;
    private final int size;

    /** How far each row reaches to the left of the diagonal: to the start of its element. */
    private final int[] reaches;

    BandMatrix(double[] band, int degree) {
        this.band = band;
        this.degree = degree;
        size = band.length / (degree + 1);
        reaches = IntStream.range(0, size)
                .map(row -> row == 0 ? 0 : (row - 1) % degree + 1)
                .toArray();
    }

    public double[] times(double[] vector) {
        double[] product = new double[size];
        for (int row = 0; row < size; row++) {
            int at = row * (degree + 1);
            product[row] += band[at] * vector[row];
            for (int k = reaches[row]; k > 0; k--) {
                product[row] += band[at + k] * vector[row - k];
                product[row - k] += band[at + k] * vector[row];
            }
        }
        return product;
    }

    /** Room for the factors of this matrix plus a diagonal. */
    public Factors factors() {
        return new Factors();
    }

    /** L below the diagonal, and 1/D on it. There is no pivoting, which a definite real or imaginary part makes safe. */
    public final class Factors {
        private final double[] real = new double[band.length];
        private final double[] imaginary = new double[band.length];
        private final double[] rowReal = new double[degree + 1];
        private final double[] rowImaginary = new double[degree + 1];

        private Factors() {}

        public Factors of(double[] diagonal) {
            return of(diagonal, new double[size]);
        }

        public Factors of(double[] diagonalReal, double[] diagonalImaginary) {
            for (int row = 0; row < size; row++) {
                int at = row * (degree + 1);
                int reach = reaches[row];
                double pivotReal = band[at] + diagonalReal[row];
                double pivotImaginary = diagonalImaginary[row];
                for (int k = reach; k > 0; k--) {
                    int above = at - k * (degree + 1);
                    double a = band[at + k];
                    double b = 0;
                    for (int m = k + 1; m <= reach; m++) {
                        a -= rowReal[m] * real[above + m - k] - rowImaginary[m] * imaginary[above + m - k];
                        b -= rowReal[m] * imaginary[above + m - k] + rowImaginary[m] * real[above + m - k];
                    }
                    rowReal[k] = a;
                    rowImaginary[k] = b;
                    real[at + k] = a * real[above] - b * imaginary[above];
                    imaginary[at + k] = a * imaginary[above] + b * real[above];
                    pivotReal -= a * real[at + k] - b * imaginary[at + k];
                    pivotImaginary -= a * imaginary[at + k] + b * real[at + k];
                }
                double square = pivotReal * pivotReal + pivotImaginary * pivotImaginary;
                real[at] = pivotReal / square;
                imaginary[at] = -pivotImaginary / square;
            }
            return this;
        }

        /** For a real diagonal: the number of negative eigenvalues, by Sylvester's law of inertia. */
        public int negativeEigenvalues() {
            return (int) IntStream.range(0, size)
                    .filter(row -> !(real[row * (degree + 1)] > 0))
                    .count();
        }

        /** For a real diagonal. */
        public double[] solve(double[] right) {
            double[] solution = right.clone();
            solve(solution, new double[size]);
            return solution;
        }

        /** Turns the right-hand side into the solution. */
        public void solve(double[] x, double[] y) {
            for (int row = 0; row < size; row++) {
                int at = row * (degree + 1);
                double a = x[row];
                double b = y[row];
                for (int k = reaches[row]; k > 0; k--) {
                    a -= real[at + k] * x[row - k] - imaginary[at + k] * y[row - k];
                    b -= real[at + k] * y[row - k] + imaginary[at + k] * x[row - k];
                }
                x[row] = a;
                y[row] = b;
            }
            for (int row = 0; row < size; row++) {
                int at = row * (degree + 1);
                double a = x[row];
                x[row] = a * real[at] - y[row] * imaginary[at];
                y[row] = a * imaginary[at] + y[row] * real[at];
            }
            for (int row = size - 1; row > 0; row--) {
                int at = row * (degree + 1);
                double a = x[row];
                double b = y[row];
                for (int k = reaches[row]; k > 0; k--) {
                    x[row - k] -= real[at + k] * a - imaginary[at + k] * b;
                    y[row - k] -= real[at + k] * b + imaginary[at + k] * a;
                }
            }
        }
    }
}

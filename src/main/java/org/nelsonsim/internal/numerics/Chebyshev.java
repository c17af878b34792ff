package org.nelsonsim.internal.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A Chebyshev series on [−1, 1]. */
public final class Chebyshev {
    private final double[] coefficients;

    public Chebyshev(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** The {@code degree + 1} Lobatto nodes, from −1 up to 1. */
    public static double[] nodes(int degree) {
        double[] nodes = new double[degree + 1];
        for (int j = 0; j <= degree; j++) {
            nodes[j] = StrictMath.sin(Math.PI * (2 * j - degree) / (2 * degree));
        }
        return nodes;
    }

    /** The series that takes these values at the {@link #nodes}. */
    public static Chebyshev through(double[] values) {
        int degree = values.length - 1;
        double[] nodes = nodes(degree);
        double[] coefficients = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            double sum = 0;
            for (int j = 0; j <= degree; j++) {
                int turn = k * (degree - j) % (2 * degree);
                sum += (j == 0 || j == degree ? 0.5 : 1) * values[j] * nodes[Math.abs(degree - turn)];
            }
            coefficients[k] = (k == 0 || k == degree ? 1 : 2) * sum / degree;
        }
        return new Chebyshev(coefficients);
    }

    public static Chebyshev fit(DoubleUnaryOperator function, int degree) {
        double[] values = nodes(degree);
        for (int j = 0; j <= degree; j++) {
            values[j] = function.applyAsDouble(values[j]);
        }
        return through(values);
    }

    /** The matrix that takes values at the nodes to the derivative there. */
    public static double[][] differentiation(int degree) {
        double[] nodes = nodes(degree);
        double[][] matrix = new double[degree + 1][degree + 1];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= degree; j++) {
                if (i != j) {
                    double weight = (i % degree == 0 ? 2.0 : 1.0) / (j % degree == 0 ? 2.0 : 1.0);
                    matrix[i][j] = ((i + j) % 2 == 0 ? weight : -weight) / (nodes[i] - nodes[j]);
                    matrix[i][i] -= matrix[i][j];
                }
            }
        }
        return matrix;
    }

    public double at(double x) {
        double next = 0;
        double afterNext = 0;
        for (int k = coefficients.length - 1; k > 0; k--) {
            double current = coefficients[k] - afterNext + 2 * x * next;
            afterNext = next;
            next = current;
        }
        return coefficients[0] + x * next - afterNext;
    }

    public Chebyshev derivative() {
        double[] result = new double[coefficients.length + 1];
        for (int k = coefficients.length - 1; k > 0; k--) {
            result[k - 1] = result[k + 1] + 2 * k * coefficients[k];
        }
        result[0] /= 2;
        return new Chebyshev(Arrays.copyOf(result, coefficients.length));
    }

    /** The integral from −1. */
    public Chebyshev integral() {
        double[] padded = Arrays.copyOf(coefficients, coefficients.length + 2);
        padded[0] *= 2;
        double[] result = new double[coefficients.length + 1];
        for (int k = 1; k < result.length; k++) {
            result[k] = (padded[k - 1] - padded[k + 1]) / (2 * k);
            result[0] += k % 2 == 0 ? -result[k] : result[k];
        }
        return new Chebyshev(result);
    }

    /** The largest of the last four coefficients: an estimate of the truncation error. */
    public double tail() {
        double largest = 0;
        for (int k = Math.max(0, coefficients.length - 4); k < coefficients.length; k++) {
            largest = Math.max(largest, Math.abs(coefficients[k]));
        }
        return largest;
    }
}

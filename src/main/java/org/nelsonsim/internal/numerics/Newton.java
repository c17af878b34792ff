package org.nelsonsim.internal.numerics;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The parts of Newton's method for a minimum. */
public final class Newton {
    private Newton() {}

    /** A function's value and derivatives at a point. */
    public record Expansion(double value, double[] gradient, double[][] hessian) {}

    /** By central differences over the given steps. */
    public static Expansion expand(ToDoubleFunction<double[]> function, double[] point, double[] steps) {
        int size = steps.length;
        double value = function.applyAsDouble(point);
        double[] gradient = new double[size];
        double[] bend = new double[size];
        double[][] hessian = new double[size][size];
        double[] moved = point.clone();
        for (int i = 0; i < size; i++) {
            for (int j = i; j >= 0; j--) {
                double[] sides = new double[2];
                for (int side = 0; side < 2; side++) {
                    moved[i] = point[i] + (2 * side - 1) * steps[i];
                    moved[j] = point[j] + (2 * side - 1) * steps[j];
                    sides[side] = function.applyAsDouble(moved);
                }
                moved[i] = point[i];
                moved[j] = point[j];
                double both = sides[0] + sides[1] - 2 * value;
                if (j == i) {
                    gradient[i] = (sides[1] - sides[0]) / (2 * steps[i]);
                    bend[i] = both;
                }
                hessian[i][j] = (j == i ? both : (both - bend[i] - bend[j]) / 2) / (steps[i] * steps[j]);
                hessian[j][i] = hessian[i][j];
            }
        }
        return new Expansion(value, gradient, hessian);
    }

    /**
     * Solves a symmetric banded system by Cholesky's method, which no library of ours has for bands. Empty if the matrix
     * is not positive definite.
     *
     * @param band entry (i, i − k) is at {@code [i][k]}; it is overwritten
     */
    public static Optional<double[]> solve(double[][] band, double[] right) {
        int width = band[0].length;
        double[] solution = right.clone();
        for (int i = 0; i < band.length; i++) {
            for (int k = Math.min(i, width - 1); k >= 0; k--) {
                for (int m = k + 1; m <= Math.min(i, width - 1); m++) {
                    band[i][k] -= band[i][m] * band[i - k][m - k];
                }
                if (k > 0) {
                    band[i][k] /= band[i - k][0];
                    solution[i] -= band[i][k] * solution[i - k];
                }
            }
            if (!(band[i][0] > 0)) {
                return Optional.empty();
            }
            band[i][0] = Math.sqrt(band[i][0]);
            solution[i] /= band[i][0];
        }
        for (int i = band.length - 1; i >= 0; i--) {
            solution[i] /= band[i][0];
            for (int k = 1; k <= Math.min(i, width - 1); k++) {
                solution[i - k] -= band[i][k] * solution[i];
            }
        }
        return Optional.of(solution);
    }

    /** Moves the point against the step, by the first of 1, ½, ¼, … of it that lowers the function. Says whether one did. */
    public static boolean descend(ToDoubleFunction<double[]> function, double[] point, double[] step) {
        double value = function.applyAsDouble(point);
        double[] trial = new double[point.length];
        for (double length = 1; length > 1e-9; length /= 2) {
            for (int i = 0; i < point.length; i++) {
                trial[i] = point[i] - length * step[i];
            }
            if (function.applyAsDouble(trial) < value) {
                System.arraycopy(trial, 0, point, 0, point.length);
                return true;
            }
        }
        return false;
    }

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}

package org.nelsonsim.protocol;

import org.nelsonsim.internal.numerics.Newton;

/**
 * A cubic spline whose slopes at both ends are read from the rows nearby.
 *
 * <p>The quantum stiffness follows from a variance's second derivative, and its kicks from the first. A natural spline
 * sets the second derivative to 0 at the ends, which gets both wrong however many rows there are.
 */
final class ClampedSpline {
    /** The highest degree of the polynomial through the rows at an end. */
    private static final int END_DEGREE = 5;

    private ClampedSpline() {}

    /** For each interval between at least three rows, the coefficients of a cubic in the time since its start. */
    static double[][] through(double[] times, double[] values) {
        int last = times.length - 1;
        double[][] band = new double[last + 1][2];
        double[] right = new double[last + 1];
        right[0] = -endSlope(times, values, 0, 1);
        right[last] = endSlope(times, values, last, -1);
        for (int i = 0; i < last; i++) {
            double span = times[i + 1] - times[i];
            double chord = (values[i + 1] - values[i]) / span;
            band[i][0] += span / 3;
            band[i + 1][0] += span / 3;
            band[i + 1][1] = span / 6;
            right[i] += chord;
            right[i + 1] -= chord;
        }
        // The matrix is diagonally dominant, so it is positive definite.
        double[] curvatures = Newton.solve(band, right).orElseThrow();
        double[][] cubics = new double[last][];
        for (int i = 0; i < last; i++) {
            double span = times[i + 1] - times[i];
            cubics[i] = new double[] {
                values[i],
                (values[i + 1] - values[i]) / span - span * (2 * curvatures[i] + curvatures[i + 1]) / 6,
                curvatures[i] / 2,
                (curvatures[i + 1] - curvatures[i]) / (6 * span)
            };
        }
        return cubics;
    }

    /**
     * The slope of the polynomial through the rows at one end, in Newton's form. Its last terms estimate its error. A
     * slope that the rows cannot tell from 0 is 0: otherwise that error would be a kick.
     */
    private static double endSlope(double[] times, double[] values, int end, int inwards) {
        int degree = Math.min(END_DEGREE, times.length - 1);
        double span = times[end + inwards * degree] - times[end];
        double[] offsets = new double[degree + 1];
        double[] differences = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            offsets[i] = (times[end + inwards * i] - times[end]) / span;
            differences[i] = values[end + inwards * i];
        }
        double slope = 0;
        double error = 0;
        double product = 1;
        for (int order = 1; order <= degree; order++) {
            for (int i = degree; i >= order; i--) {
                differences[i] = (differences[i] - differences[i - 1]) / (offsets[i] - offsets[i - order]);
            }
            double term = differences[order] * product;
            slope += term;
            error += order == degree || (order == degree - 1 && order > 2) ? Math.abs(term) : 0;
            product *= -offsets[order];
        }
        return Math.abs(slope) <= 2 * error ? 0 : slope / span;
    }
}

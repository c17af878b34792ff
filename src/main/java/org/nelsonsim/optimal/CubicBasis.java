package org.nelsonsim.optimal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The cubic B-splines on a mesh. The first and last coefficients are a spline's values at the ends. */
final class CubicBasis {
    private final double[] times;
    private final double[] clamped;

    /** For each interval, its four basis functions as cubics in the time since its start. */
    private final double[][][] bases;

    CubicBasis(double[] times) {
        this.times = times;
        int intervals = times.length - 1;
        clamped = IntStream.range(-3, intervals + 4)
                .mapToDouble(i -> times[Math.max(0, Math.min(intervals, i))])
                .toArray();
        bases = IntStream.range(0, intervals).mapToObj(this::basis).toArray(double[][][]::new);
    }

    /** The recursion of Cox and de Boor, on the coefficients of polynomials. */
    private double[][] basis(int interval) {
        double[][] basis = new double[5][4];
        basis[3][0] = 1;
        for (int degree = 1; degree <= 3; degree++) {
            double[][] raised = new double[5][4];
            for (int k = 3 - degree; k <= 3; k++) {
                int j = interval + k;
                addRamp(raised[k], basis[k], clamped[j] - times[interval], clamped[j + degree] - clamped[j]);
                addRamp(
                        raised[k],
                        basis[k + 1],
                        clamped[j + degree + 1] - times[interval],
                        clamped[j + 1] - clamped[j + degree + 1]);
            }
            basis = raised;
        }
        return basis;
    }

    /** Adds polynomial · (u − zero)/span. */
    private static void addRamp(double[] sum, double[] polynomial, double zero, double span) {
        for (int power = 0; power < 4 && span != 0; power++) {
            sum[power] += ((power > 0 ? polynomial[power - 1] : 0) - zero * polynomial[power]) / span;
        }
    }

    double[] times() {
        return times;
    }

    /** The coefficients of a spline that is close to a function. */
    double[] near(DoubleUnaryOperator function) {
        return IntStream.range(0, times.length + 2)
                .mapToDouble(j -> function.applyAsDouble((clamped[j + 1] + clamped[j + 2] + clamped[j + 3]) / 3))
                .toArray();
    }

    /** Row d holds what each of the interval's four coefficients adds to the d-th derivative. */
    double[][] weights(int interval, double time) {
        double u = time - times[interval];
        double[][] weights = new double[4][4];
        for (int k = 0; k < 4; k++) {
            double[] c = bases[interval][k];
            weights[0][k] = c[0] + u * (c[1] + u * (c[2] + u * c[3]));
            weights[1][k] = c[1] + u * (2 * c[2] + 3 * u * c[3]);
            weights[2][k] = 2 * c[2] + 6 * u * c[3];
            weights[3][k] = 6 * c[3];
        }
        return weights;
    }

    /** A spline's value and its three derivatives. The weights of a derivative sum to 0, so differences lose no digits. */
    static double[] jet(double[][] weights, double[] coefficients, int interval) {
        double[] jet = {coefficients[interval], 0, 0, 0};
        for (int order = 0; order < 4; order++) {
            for (int k = 1; k < 4; k++) {
                jet[order] += weights[order][k] * (coefficients[interval + k] - coefficients[interval]);
            }
        }
        return jet;
    }
}

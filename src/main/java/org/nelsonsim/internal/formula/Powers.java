package org.nelsonsim.internal.formula;

import org.nelsonsim.internal.kernel.ArrayKernel;

/** Powers on arrays, from x = 2ᵏ m with m between √½ and √2, and ln m = 2 artanh s with s = (m − 1)/(m + 1). */
final class Powers {
    /** ln 2 in two parts. The first ends in enough zeros that its product with any exponent is exact. */
    private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

    private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;
    private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    /** A larger exponent would magnify the logarithm's error beyond a few roundings. */
    private static final double LARGEST_EXPONENT = 64;

    /** (2 artanh s − 2s)/s³ in z = s². The first term left out is under 1e-21 of the logarithm. */
    private static final Polynomial SERIES = new Polynomial(3, n -> 2.0 / (2 * n + 3));

    private final double[] exponent;
    private final double[] fraction;
    private final double[] ratio;
    private final double[] square;

    Powers(int length) {
        exponent = new double[length];
        fraction = new double[length];
        ratio = new double[length];
        square = new double[length];
    }

    /** exp(y ln x), with the logarithm and the product each carried in two doubles. */
    void power(double[] x, double[] y, double[] out, int paths) {
        expand(x, out, paths);
        addRatioError(fraction, ratio, out, paths);
        addLeadingTerms(exponent, ratio, out, paths);
        renormalise(exponent, out, paths);
        multiply(y, exponent, out, square, fraction, paths);
        ArrayKernel.current().exp(square, out, paths);
        for (int i = 0; i < paths; i++) {
            if (!(isOrdinary(x[i]) && Math.abs(y[i]) <= LARGEST_EXPONENT)) {
                out[i] = StrictMath.pow(x[i], y[i]);
            } else if (out[i] <= Double.MAX_VALUE) {
                out[i] = Math.fma(out[i], fraction[i], out[i]);
            }
        }
    }

    private static boolean isOrdinary(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
    }

    /** Leaves ln x = k · (the high part of ln 2) + 2s + tail, for an ordinary x. */
    private void expand(double[] x, double[] tail, int paths) {
        split(x, exponent, fraction, paths);
        divide(fraction, ratio, square, paths);
        SERIES.evaluate(square, tail, paths);
        completeTail(exponent, ratio, square, tail, paths);
    }

    private static void split(double[] x, double[] exponent, double[] fraction, int paths) {
        for (int i = 0; i < paths; i++) {
            long bits = Double.doubleToRawLongBits(x[i]);
            long k = (bits - ROOT_HALF_BITS) >> 52;
            exponent[i] = (int) k;
            fraction[i] = Double.longBitsToDouble(bits - (k << 52)) - 1;
        }
    }

    private static void divide(double[] fraction, double[] ratio, double[] square, int paths) {
        for (int i = 0; i < paths; i++) {
            double s = fraction[i] / (2 + fraction[i]);
            ratio[i] = s;
            square[i] = s * s;
        }
    }

    private static void completeTail(double[] exponent, double[] ratio, double[] square, double[] tail, int paths) {
        for (int i = 0; i < paths; i++) {
            tail[i] = tail[i] * square[i] * ratio[i] + exponent[i] * LOG_TWO_LOW;
        }
    }

    /** The division's remainder f − s (2 + f), times the slope of the logarithm in it, which is about 1 − s. */
    private static void addRatioError(double[] fraction, double[] ratio, double[] tail, int paths) {
        for (int i = 0; i < paths; i++) {
            double f = fraction[i];
            double s = ratio[i];
            tail[i] += Math.fma(s, f, 2 * s - f) * (s - 1);
        }
    }

    /** Replaces the exponent by the sum of the two leading terms, whose rounding goes to the tail. */
    private static void addLeadingTerms(double[] exponent, double[] ratio, double[] tail, int paths) {
        for (int i = 0; i < paths; i++) {
            double first = exponent[i] * LOG_TWO_HIGH;
            double second = 2 * ratio[i];
            double sum = first + second;
            exponent[i] = sum;
            tail[i] += second - (sum - first);
        }
    }

    private static void renormalise(double[] high, double[] low, int paths) {
        for (int i = 0; i < paths; i++) {
            double first = high[i];
            double second = low[i];
            double sum = first + second;
            high[i] = sum;
            low[i] = second - (sum - first);
        }
    }

    private static void multiply(double[] y, double[] high, double[] low, double[] product, double[] error, int paths) {
        for (int i = 0; i < paths; i++) {
            product[i] = y[i] * high[i];
        }
        for (int i = 0; i < paths; i++) {
            error[i] = Math.fma(y[i], high[i], -product[i]) + y[i] * low[i];
        }
    }
}

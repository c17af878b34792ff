package org.nelsonsim.internal.formula;

/** exp and tanh on arrays, from eˣ = 2ᵏ eʳ with |r| ≤ ½ ln 2 and Taylor's series for eʳ − 1. */
final class Exponentials {
    /** ln 2 in two parts. The first ends in enough zeros that its product with any exponent is exact. */
    static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

    static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

    private static final double INVERSE_LOG_TWO = 0x1.71547652b82fep0;

    /** Adding it rounds a number to a whole one, which then stands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Beyond this the exponential is 0 or infinite. */
    private static final double LARGEST_ARGUMENT = 750;

    /** (eʳ − 1)/r. The first term left out is under 2e-17. */
    private static final Polynomial SERIES = new Polynomial(3, n -> Polynomial.inverseFactorial(n + 1));

    private final double[] rounded;
    private final double[] rest;

    Exponentials(int length) {
        rounded = new double[length];
        rest = new double[length];
    }

    void exp(double[] x, double[] out, int paths) {
        reduce(x, paths);
        finish(out, paths);
    }

    /** The exponential of x + low, where low is a few roundings of x. */
    void exp(double[] x, double[] low, double[] out, int paths) {
        reduce(x, paths);
        double[] r = rest;
        for (int i = 0; i < paths; i++) {
            r[i] += low[i];
        }
        finish(out, paths);
    }

    /** tanh |x| = −m/(2 + m) with m = exp(−2|x|) − 1, which loses no digits near 0. */
    void tanh(double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.max(-80, -2 * Math.abs(x[i]));
        }
        split(out, rounded, rest, paths);
        SERIES.evaluate(rest, out, paths);
        hyperbolic(x, rounded, rest, out, paths);
    }

    private static void hyperbolic(double[] x, double[] rounded, double[] rest, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            double scale = powerOfTwo((int) Double.doubleToRawLongBits(rounded[i]));
            double less = Math.fma(scale, out[i] * rest[i], scale - 1);
            out[i] = Math.copySign(less / (2 + less), x[i]);
        }
    }

    private void reduce(double[] x, int paths) {
        double[] r = rest;
        for (int i = 0; i < paths; i++) {
            r[i] = Math.max(-LARGEST_ARGUMENT, Math.min(LARGEST_ARGUMENT, x[i]));
        }
        split(r, rounded, r, paths);
    }

    private static void split(double[] x, double[] rounded, double[] rest, int paths) {
        for (int i = 0; i < paths; i++) {
            double value = x[i];
            double shifted = value * INVERSE_LOG_TWO + ROUNDER;
            double k = shifted - ROUNDER;
            rounded[i] = shifted;
            rest[i] = value - k * LOG_TWO_HIGH - k * LOG_TWO_LOW;
        }
    }

    private void finish(double[] out, int paths) {
        SERIES.evaluate(rest, out, paths);
        scale(rounded, rest, out, paths);
    }

    /** Two factors, so that overflow and gradual underflow come out right. */
    private static void scale(double[] rounded, double[] rest, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            int k = (int) Double.doubleToRawLongBits(rounded[i]);
            double mantissa = Math.fma(out[i], rest[i], 1);
            out[i] = k >= -1022 && k <= 1023
                    ? mantissa * powerOfTwo(k)
                    : mantissa * powerOfTwo(k >> 1) * powerOfTwo(k - (k >> 1));
        }
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((exponent + 1023L) << 52);
    }
}

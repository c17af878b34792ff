package org.nelsonsim.internal.formula;

/** sin and cos on arrays, as ± sin r with r = x − k π within ± π/2, where k is whole for sin and a half more for cos. */
final class Sines {
    /** π in three parts. */
    private static final double PI_HIGH = Math.PI;

    private static final double PI_MIDDLE = 0x1.1a62633145c07p-53;
    private static final double PI_LOW = -0x1.f1976b7ed8fbcp-109;

    /** Beyond this the three parts are too few, and {@link StrictMath} takes over. */
    private static final double LARGEST_ARGUMENT = 1e9;

    /** (sin r − r)/r³ in z = r². */
    private static final Polynomial SERIES =
            new Polynomial(3, n -> (n % 2 == 0 ? -1 : 1) * Polynomial.inverseFactorial(2 * n + 3));

    private final double[] turns;
    private final double[] rest;

    Sines(int length) {
        turns = new double[length];
        rest = new double[length];
    }

    void sin(double[] x, double[] out, int paths) {
        shifted(x, 0, out, paths);
        for (int i = 0; i < paths; i++) {
            if (Math.abs(x[i]) > LARGEST_ARGUMENT) {
                out[i] = StrictMath.sin(x[i]);
            }
        }
    }

    void cos(double[] x, double[] out, int paths) {
        shifted(x, 0.5, out, paths);
        for (int i = 0; i < paths; i++) {
            double size = Math.abs(x[i]);
            // The series would miss cos 0 = 1 by a rounding.
            if (size > LARGEST_ARGUMENT || size == 0) {
                out[i] = size == 0 ? 1 : StrictMath.cos(x[i]);
            }
        }
    }

    /** sin(x + shift · π). */
    private void shifted(double[] x, double shift, double[] out, int paths) {
        count(x, shift, turns, paths);
        reduce(x, shift, turns, rest, paths);
        flip(turns, rest, paths);
        double[] square = turns;
        double[] r = rest;
        for (int i = 0; i < paths; i++) {
            square[i] = r[i] * r[i];
        }
        SERIES.evaluate(square, out, paths);
        finish(r, square, out, paths);
    }

    private static void count(double[] x, double shift, double[] turns, int paths) {
        for (int i = 0; i < paths; i++) {
            turns[i] = Math.rint(x[i] * (1 / Math.PI) + shift);
        }
    }

    private static void reduce(double[] x, double shift, double[] turns, double[] rest, int paths) {
        for (int i = 0; i < paths; i++) {
            double back = shift - turns[i];
            rest[i] = Math.fma(back, PI_LOW, Math.fma(back, PI_MIDDLE, Math.fma(back, PI_HIGH, x[i])));
        }
    }

    /** An odd number of half turns changes the sign. */
    private static void flip(double[] turns, double[] rest, int paths) {
        for (int i = 0; i < paths; i++) {
            double half = 0.5 * turns[i];
            rest[i] *= 1 - 4 * (half - Math.floor(half));
        }
    }

    /** Rounding must not carry a sine beyond 1, where a formula such as √(1 − sin² x) is not defined. */
    private static void finish(double[] rest, double[] square, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.max(-1, Math.min(1, Math.fma(out[i] * square[i], rest[i], rest[i])));
        }
    }
}

package org.nelsonsim.internal.formula;

import java.util.Arrays;

/** The functions on arrays. It holds scratch space, so it belongs to one thread. */
final class BlockFunctions {
    private final double[] repeated;

    BlockFunctions(int length) {
        repeated = new double[length];
    }

    /** An array of one value, until the next call. */
    double[] repeated(double value, int paths) {
        Arrays.fill(repeated, 0, paths, value);
        return repeated;
    }

    void apply(Elementary function, double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = function.value(x[i]);
        }
    }

    void power(double[] base, double[] exponent, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = StrictMath.pow(base[i], exponent[i]);
        }
    }
}

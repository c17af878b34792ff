package org.nelsonsim.internal.formula;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.ArrayKernel;

/**
 * The functions on arrays. The common ones are the kernel's, and the rest {@link StrictMath}'s. It holds scratch space, so it belongs to
 * one thread, and no result may go to the array of an argument.
 */
final class BlockFunctions {
    private final double[] repeated;
    private final Powers powers;

    BlockFunctions(int length) {
        repeated = new double[length];
        powers = new Powers(length);
    }

    /** An array of one value, until the next call. */
    double[] repeated(double value, int paths) {
        Arrays.fill(repeated, 0, paths, value);
        return repeated;
    }

    void apply(Elementary function, double[] x, double[] out, int paths) {
        switch (function) {
            case ABS -> abs(x, out, paths);
            case COS -> ArrayKernel.current().cos(x, out, paths);
            case EXP -> ArrayKernel.current().exp(x, out, paths);
            case FLOOR -> floor(x, out, paths);
            case LN, LOG -> ArrayKernel.current().log(x, out, paths);
            case SIGN -> sign(x, out, paths);
            case SIN -> ArrayKernel.current().sin(x, out, paths);
            case SQRT -> sqrt(x, out, paths);
            case STEP -> step(x, out, paths);
            case TANH -> ArrayKernel.current().tanh(x, out, paths);
            default -> {
                for (int i = 0; i < paths; i++) {
                    out[i] = function.value(x[i]);
                }
            }
        }
    }

    void power(double[] base, double[] exponent, double[] out, int paths) {
        powers.power(base, exponent, out, paths);
    }

    private static void abs(double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.abs(x[i]);
        }
    }

    private static void floor(double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.floor(x[i]);
        }
    }

    private static void sqrt(double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.sqrt(x[i]);
        }
    }

    private static void sign(double[] x, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.signum(x[i]);
        }
    }

    /** Without a branch on the sign, which random paths would make the processor mispredict. */
    private static void step(double[] x, double[] out, int paths) {
        sign(x, out, paths);
        for (int i = 0; i < paths; i++) {
            out[i] = Math.min(1, out[i] + 1);
        }
    }
}

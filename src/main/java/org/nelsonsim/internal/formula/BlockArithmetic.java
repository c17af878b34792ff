package org.nelsonsim.internal.formula;

import org.nelsonsim.internal.formula.Formula.Operator;

/** The operators on arrays. Each loop is a small method of its own, which the compiler vectorises. */
final class BlockArithmetic {
    private BlockArithmetic() {}

    static void apply(Operator operator, double[] a, double[] b, double[] out, int paths, BlockFunctions functions) {
        switch (operator) {
            case PLUS, MINUS, TIMES -> throw new IllegalArgumentException(operator + " belongs in a sum");
            case OVER -> divide(a, b, out, paths);
            case MIN -> min(a, b, out, paths);
            case MAX -> max(a, b, out, paths);
            case GATED -> gate(a, b, out, paths);
            case POWER -> functions.power(a, b, out, paths);
        }
    }

    static void apply(Operator operator, double[] a, double b, double[] out, int paths, BlockFunctions functions) {
        switch (operator) {
            case PLUS, MINUS, TIMES -> throw new IllegalArgumentException(operator + " belongs in a sum");
            case OVER -> divide(a, b, out, paths);
            case MIN -> min(a, b, out, paths);
            case MAX -> max(a, b, out, paths);
            case GATED, POWER -> apply(operator, a, functions.repeated(b, paths), out, paths, functions);
        }
    }

    static void apply(Operator operator, double a, double[] b, double[] out, int paths, BlockFunctions functions) {
        switch (operator) {
            case MIN, MAX -> apply(operator, b, a, out, paths, functions);
            case PLUS, MINUS, TIMES -> throw new IllegalArgumentException(operator + " belongs in a sum");
            case OVER -> divide(a, b, out, paths);
            case GATED, POWER -> apply(operator, functions.repeated(a, paths), b, out, paths, functions);
        }
    }

    static void sum(double scale, double[] a, double offset, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * a[i] + offset;
        }
    }

    static void sum(double scale, double[] a, double[] b, double offset, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * (a[i] * b[i]) + offset;
        }
    }

    static void sum(
            double scale, double[] a, double otherScale, double[] other, double offset, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * a[i] + otherScale * other[i] + offset;
        }
    }

    static void sum(
            double scale,
            double[] a,
            double[] b,
            double otherScale,
            double[] other,
            double offset,
            double[] out,
            int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * (a[i] * b[i]) + otherScale * other[i] + offset;
        }
    }

    static void sum(double scale, double[] a, double[] b, double[] c, double offset, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * (a[i] * b[i] * c[i]) + offset;
        }
    }

    static void sum(
            double scale,
            double[] a,
            double[] b,
            double[] c,
            double otherScale,
            double[] other,
            double offset,
            double[] out,
            int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = scale * (a[i] * b[i] * c[i]) + otherScale * other[i] + offset;
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void divide(double[] a, double b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = a[i] / b;
        }
    }

    private static void divide(double a, double[] b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = a / b[i];
        }
    }

    private static void min(double[] a, double[] b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void min(double[] a, double b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.min(a[i], b);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void max(double[] a, double b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = Math.max(a[i], b);
        }
    }

    private static void gate(double[] a, double[] b, double[] out, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = a[i] == 0 ? 0 : a[i] * b[i];
        }
    }
}

package org.nelsonsim.internal.scheme;

/** Arithmetic on one value for each path. Each loop is a small method of its own, which the compiler vectorises. */
final class Rows {
    private Rows() {}

    /** y ← y + factor · x. */
    static void add(double[] y, double factor, double[] x, int paths) {
        for (int i = 0; i < paths; i++) {
            y[i] += factor * x[i];
        }
    }

    /** out ← y + factor · x. */
    static void sum(double[] out, double[] y, double factor, double[] x, int paths) {
        for (int i = 0; i < paths; i++) {
            out[i] = y[i] + factor * x[i];
        }
    }

    /** y ← y + factor · a · b. */
    static void addProduct(double[] y, double factor, double[] a, double[] b, int paths) {
        for (int i = 0; i < paths; i++) {
            y[i] += factor * a[i] * b[i];
        }
    }

    /** y ← y + factor · (a − b). */
    static void addDifference(double[] y, double factor, double[] a, double[] b, int paths) {
        for (int i = 0; i < paths; i++) {
            y[i] += factor * (a[i] - b[i]);
        }
    }

    /** y ← y + factor · (a − b) · weight. */
    static void addDifference(double[] y, double factor, double[] a, double[] b, double[] weight, int paths) {
        for (int i = 0; i < paths; i++) {
            y[i] += factor * (a[i] - b[i]) * weight[i];
        }
    }

    /** y ← y / divisor. */
    static void divide(double[] y, double[] divisor, int paths) {
        for (int i = 0; i < paths; i++) {
            y[i] /= divisor[i];
        }
    }

    static void copy(double[][] from, double[][] to, int paths) {
        for (int k = 0; k < to.length; k++) {
            System.arraycopy(from[k], 0, to[k], 0, paths);
        }
    }
}

package org.nelsonsim.internal.formula;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Horner's rule on arrays, in passes of a few terms: the compiler vectorises only short loops. */
final class Polynomial {
    private static final int TERMS_IN_A_PASS = 4;

    private final double[] coefficients;

    /** With 4 · passes + 1 terms, the coefficient of each power being given by a function. */
    Polynomial(int passes, IntToDoubleFunction coefficient) {
        coefficients = IntStream.rangeClosed(0, TERMS_IN_A_PASS * passes)
                .mapToDouble(coefficient)
                .toArray();
    }

    /** 1/n!, rounded once for n up to 22. */
    static double inverseFactorial(int n) {
        return 1 / IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    void evaluate(double[] x, double[] out, int paths) {
        int degree = coefficients.length - 1;
        Arrays.fill(out, 0, paths, coefficients[degree]);
        for (int k = degree; k > 0; k -= TERMS_IN_A_PASS) {
            pass(x, out, coefficients[k - 1], coefficients[k - 2], coefficients[k - 3], coefficients[k - 4], paths);
        }
    }

    private static void pass(double[] x, double[] sum, double a, double b, double c, double d, int paths) {
        for (int i = 0; i < paths; i++) {
            double z = x[i];
            sum[i] = Math.fma(Math.fma(Math.fma(Math.fma(sum[i], z, a), z, b), z, c), z, d);
        }
    }
}

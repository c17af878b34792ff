package org.nelsonsim.internal.numerics;

/** Legendre's polynomials. */
public final class Legendre {
    private Legendre() {}

    /** P_n(x) by Bonnet's recursion, which keeps the digits that a sum of powers loses at a high order. */
    public static double value(int order, double x) {
        double previous = 0;
        double value = 1;
        for (int n = 0; n < order; n++) {
            double next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
            previous = value;
            value = next;
        }
        return value;
    }
}

package org.nelsonsim.internal.numerics;

/** Sums in a fixed order. That of {@code DoubleStream.sum} is unspecified, so its last bits may differ between JDKs. */
public final class Sums {
    private Sums() {}

    /** From the first value to the last, with Kahan's compensation. */
    public static double of(double[] values) {
        double sum = 0;
        double excess = 0;
        for (double value : values) {
            double term = value - excess;
            double next = sum + term;
            excess = Double.isFinite(next) ? (next - sum) - term : 0;
            sum = next;
        }
        return sum - excess;
    }
}

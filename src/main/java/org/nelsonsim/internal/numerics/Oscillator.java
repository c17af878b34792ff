package org.nelsonsim.internal.numerics;

/** Solves z'' = −u(t) z for a linear u(t) by its Taylor series, to round-off. */
public final class Oscillator {
    /** The phase that one step may cover, for which this many terms are enough. */
    private static final double LONGEST_PHASE = 0.5;

    private static final int TERMS = 22;

    private Oscillator() {}

    /** Advances {@code state}, which holds z and z', over a span in which u goes from {@code first} to {@code last}. */
    public static void advance(double[] state, double span, double first, double last) {
        int steps = (int) Math.ceil(span * Math.sqrt(Math.max(Math.abs(first), Math.abs(last))) / LONGEST_PHASE);
        if (steps == 0) {
            state[0] += span * state[1];
            return;
        }
        double step = span / steps;
        double change = (last - first) / steps * step * step;
        for (int i = 0; i < steps; i++) {
            double start = first * step * step + i * change;
            double older = 0;
            double old = state[0];
            double newest = state[1] * step;
            double gain = newest;
            double slopeGain = 0;
            double negligible = 1e-18 * (Math.abs(old) + Math.abs(newest));
            for (int power = 2;
                    power < TERMS && Math.abs(older) + Math.abs(old) + Math.abs(newest) > negligible;
                    power++) {
                double term = -(start * old + change * older) / (power * (power - 1));
                gain += term;
                slopeGain += power * term;
                older = old;
                old = newest;
                newest = term;
            }
            state[0] += gain;
            state[1] += slopeGain / step;
        }
    }
}

package org.nelsonsim.validate;

/** The values that a correct simulation may have: the true one, the one that its scheme aims at, and all between. */
public record Range(double low, double high) {
    public static Range of(double value) {
        return new Range(value, value);
    }

    public static Range spanning(double one, double other) {
        return new Range(Math.min(one, other), Math.max(one, other));
    }

    public Range widened(double margin) {
        return new Range(low - margin, high + margin);
    }

    /** The member closest to a value. */
    public double nearest(double value) {
        return Math.max(low, Math.min(high, value));
    }
}

package org.nelsonsim.internal.formula;

import java.util.function.DoubleUnaryOperator;

/** Bounds on a value, up to round-off. They may be wider than its true range, and never narrower. */
public record Interval(double low, double high) {
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** An end that is NaN says nothing, and so becomes infinite. */
    public Interval {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }

    public static Interval spanning(double one, double other) {
        return new Interval(Math.min(one, other), Math.max(one, other));
    }

    public double length() {
        return high - low;
    }

    public double middle() {
        return (low + high) / 2;
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** The smallest interval that holds both. */
    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    public Interval widened(double margin) {
        return new Interval(low - margin, high + margin);
    }

    Interval times(Interval other) {
        return spanning(product(low, other.low), product(low, other.high))
                .hull(spanning(product(high, other.low), product(high, other.high)));
    }

    /** An infinite end is only a bound, so 0 times it is 0. */
    private static double product(double one, double other) {
        return one == 0 || other == 0 ? 0 : one * other;
    }

    Interval inverse() {
        return contains(0) ? ALL : spanning(1 / low, 1 / high);
    }

    /** Under a function that is monotonic on each side of 0. */
    Interval mapped(DoubleUnaryOperator function) {
        Interval ends = spanning(function.applyAsDouble(low), function.applyAsDouble(high));
        return low < 0 && high > 0
                ? ends.hull(spanning(function.applyAsDouble(-0.0), function.applyAsDouble(0.0)))
                : ends;
    }

    /** Whether it holds {@code phase + n · period} for a whole n. */
    boolean holdsPhase(double phase, double period) {
        return Math.ceil((low - phase) / period) <= (high - phase) / period;
    }
}

package org.nelsonsim.internal.design;

import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Schedule;

/**
 * One number that the laboratory sets beside the stiffness.
 *
 * @param initial its value before the start
 * @param during its values up to the protocol's end
 * @param last its value in the hold
 */
public record Channel(double initial, Schedule during, double last) {
    public static Channel constant(double value, double duration) {
        return new Channel(value, Schedule.of(Knots.of(duration), time -> value), value);
    }

    public static Channel linear(double from, double to, double duration) {
        return new Channel(from, Schedule.of(Knots.of(duration), time -> from + (to - from) * (time / duration)), to);
    }

    /** Its values from the start on, the hold included. */
    public Schedule schedule() {
        return during.holding(time -> last);
    }

    /** Its largest value, the ends included. */
    public double largest() {
        return Math.max(Math.max(initial, last), schedule().largest(mesh(during.knots())));
    }

    /** Its smallest value, the ends included. */
    public double smallest() {
        return -new Channel(-initial, during.map(value -> -value), -last).largest();
    }

    /** Times that resolve a schedule on these knots. */
    static double[] mesh(Knots knots) {
        return knots.refinedAt(Sorted.even(0, knots.duration(), 256)).times();
    }
}

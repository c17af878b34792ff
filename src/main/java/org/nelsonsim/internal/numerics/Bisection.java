package org.nelsonsim.internal.numerics;

import java.util.function.DoublePredicate;

/** Finds where a condition turns true. It has no tolerance to scale, and does not mind a jump. */
public final class Bisection {
    private Bisection() {}

    /** The first point found true on the way from {@code no}, where it is false, to {@code yes}. */
    public static double first(DoublePredicate condition, double no, double yes) {
        return first(condition, no, yes, 200);
    }

    public static double first(DoublePredicate condition, double no, double yes, int halvings) {
        for (int i = 0; i < halvings; i++) {
            double middle = no + (yes - no) / 2;
            if (middle == no || middle == yes) {
                break;
            }
            if (condition.test(middle)) {
                yes = middle;
            } else {
                no = middle;
            }
        }
        return yes;
    }
}

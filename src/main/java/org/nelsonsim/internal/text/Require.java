package org.nelsonsim.internal.text;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;

/** The ranges of a scenario's numbers, with the message for each. */
public final class Require {
    /** The equations take fourth powers of their inputs, which must stay within a double's range. */
    private static final double SMALLEST = 1e-60;

    private static final double LARGEST = 1e60;

    private Require() {}

    public static double positive(String key, double value) {
        if (!(value > 0) || Double.isInfinite(value)) {
            throw refusal(key, "a positive number", value);
        }
        if (value < SMALLEST || value > LARGEST) {
            throw new InputException(
                    key,
                    key + " = " + Digits.brief(value) + " is past the limits of 1e-60 and 1e60. Choose other units.");
        }
        return value;
    }

    public static double notNegative(String key, double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw refusal(key, "zero or a positive number", value);
        }
        return value == 0 ? 0 : positive(key, value);
    }

    public static void fraction(String key, double value) {
        if (!(value > 0 && value < 1)) {
            throw refusal(key, "a fraction between 0 and 1, both excluded", value);
        }
        positive(key, value);
    }

    public static void count(String key, long value, long least, long most) {
        if (value < least) {
            throw new InputException(key, key + " must be at least " + least + ", not " + value + ".");
        }
        if (value > most) {
            throw new InputException(key, key + " is past the limit of " + Digits.count(most) + ". Take fewer.");
        }
    }

    private static InputException refusal(String key, String expected, double value) {
        return new InputException(key, key + " must be " + expected + ", not " + Digits.brief(value) + ".");
    }
}

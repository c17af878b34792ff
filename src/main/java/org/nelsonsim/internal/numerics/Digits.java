package org.nelsonsim.internal.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hipparchus.util.RyuDouble;

/** Prints and rounds doubles in the same way on every JDK and in every locale. */
public final class Digits {
    /** Values that differ by less than this share of their size differ by round-off. */
    public static final double ROUND_OFF = 1e-12;

    private Digits() {}

    /** The shortest text that reads back as the same double. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return RyuDouble.doubleToString(value).replace('E', 'e');
    }

    /** A number for a sentence. */
    public static String brief(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String brief(double value) {
        return brief(value, 6);
    }

    /** The digits of a value down to the second of a {@code step}, up to 15. A step of 0 or NaN needs none. */
    public static int resolving(double value, double step) {
        double digits = Math.floor(StrictMath.log10(Math.abs(value))) - Math.floor(StrictMath.log10(step)) + 2;
        return step > 0 && digits > 0 ? (int) Math.min(15, digits) : 0;
    }

    /** Six digits, or as many as the value's error needs. */
    public static String beside(double value, double error) {
        return brief(value, Math.max(6, resolving(value, error)));
    }

    /** A fidelity for a sentence, which shows how far from 1 it is. */
    public static String nearOne(double value) {
        double gap = 1 - value;
        return !(gap < 0.99e-5) ? brief(value) : gap < 1e-12 ? "1 to twelve digits" : "1 - " + brief(gap, 2);
    }

    public static String percent(double fraction) {
        return brief(100 * fraction, 3) + "%";
    }

    public static String count(long value) {
        return Long.toString(value).replaceAll("(?<=\\d)(?=(\\d{3})+$)", ",");
    }

    /** Rounds away the last bits of a library's special functions, which may differ between JDKs. */
    public static double round(double value) {
        return round(value, 6, RoundingMode.HALF_EVEN);
    }

    public static double round(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value)
                ? Double.parseDouble(new BigDecimal(value, new MathContext(digits, mode)).toString())
                : value;
    }
}

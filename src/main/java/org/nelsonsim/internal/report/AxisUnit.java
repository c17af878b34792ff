package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.numerics.Digits;

/**
 * The unit in which an axis is labelled.
 *
 * @param size in the unit of the values
 * @param name empty for bare numbers
 */
record AxisUnit(double size, String name) {
    private static final List<String> PREFIXES = List.of("", "m", "µ", "n", "p");

    /** Seconds and metres get the prefix that suits a typical value. Any other unit stays. */
    static AxisUnit of(String unit, double typical) {
        if (!(unit.equals("s") || unit.equals("m")) || !(typical > 0)) {
            return new AxisUnit(1, unit);
        }
        int thousands = (int) Math.min(PREFIXES.size() - 1, Math.max(0, -Math.floor(StrictMath.log10(typical) / 3)));
        return new AxisUnit(StrictMath.pow(1000, -thousands), PREFIXES.get(thousands) + unit);
    }

    AxisUnit squared() {
        return new AxisUnit(size * size, name.isEmpty() ? "" : name + "²");
    }

    /** That of a frequency, or of a probability density. */
    AxisUnit inverse() {
        return new AxisUnit(1 / size, name.isEmpty() ? "" : name.equals("s") ? "Hz" : "1/" + name);
    }

    String label(String quantity) {
        return name.isEmpty() ? quantity : quantity + " (" + name + ")";
    }

    String text(double value) {
        return text(value, 4);
    }

    String text(double value, int digits) {
        return (Digits.brief(value / size, digits) + " " + name).strip();
    }

    double[] scaled(double[] values) {
        return Arrays.stream(values).map(value -> value / size).toArray();
    }
}

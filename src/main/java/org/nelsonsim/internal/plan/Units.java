package org.nelsonsim.internal.plan;

import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.units.Prefix;

/** Puts units on numbers and on the labels of axes. */
public record Units(boolean si) {
    public String of(double value, String unit) {
        return Digits.brief(value) + (si ? " " + unit : "");
    }

    public String of(double value, int digits, String unit) {
        return Digits.brief(value, digits) + (si ? " " + unit : "");
    }

    public String label(String label, String unit) {
        return label + " (" + (si ? unit : "scenario units") + ")";
    }

    public String time() {
        return label("time t", "s");
    }

    public String stiffness(String label) {
        return label(label, "N/m");
    }

    public String variance(String label) {
        return label(label, "m²");
    }

    public String length(String label) {
        return label(label, "m");
    }

    public String density(String label) {
        return label + (si ? " (1/m)" : " (1/length)");
    }

    /** To three digits and with the prefix that a laboratory would use, as in "1.6 ms". The unit must have no power. */
    public String prefixed(double value, String unit) {
        if (!si || value == 0) {
            return Digits.brief(value, 3) + (si ? " " + unit : "");
        }
        Prefix prefix = Prefix.fractionOf(value);
        return Digits.brief(value / prefix.size(), 3) + " " + prefix.symbol().replace('µ', 'u') + unit;
    }
}

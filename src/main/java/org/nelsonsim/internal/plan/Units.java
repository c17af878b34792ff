package org.nelsonsim.internal.plan;

import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.units.Prefix;

/**
 * Puts units on numbers and on the labels of axes.
 *
 * @param notation replaces the plain SI of the numbers
 */
public record Units(boolean si, Optional<Notation> notation) {
    private static final int DIGITS = 6;

    /** Another way to state a value that is given in an SI unit. */
    public interface Notation {
        /** With the prefix that suits {@code typical}. */
        String text(double value, int digits, String unit, double typical);
    }

    public Units(boolean si) {
        this(si, Optional.empty());
    }

    public String of(double value, String unit) {
        return of(value, DIGITS, unit);
    }

    public String of(double value, int digits, String unit) {
        return notation.map(other -> other.text(value, digits, unit, value))
                .orElseGet(() -> Digits.brief(value, digits) + (si ? " " + unit : ""));
    }

    /** For values in one sentence: all get the prefix that suits the larger of two. */
    public Units alike(double one, double other) {
        double largest = Math.max(Math.abs(one), Math.abs(other));
        return new Units(
                si, notation.map(own -> (value, digits, unit, typical) -> own.text(value, digits, unit, largest)));
    }

    /** The first of two values, which needs no unit if the second has the same. */
    public String first(double value, String unit) {
        return notation.isPresent() ? of(value, unit) : Digits.brief(value);
    }

    public String label(String label, String unit) {
        return label + " (" + (si ? unit : "scenario units") + ")";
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

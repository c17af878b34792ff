package org.nelsonsim.internal.units;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.text.Spelling;

/** Reads a number with a unit, as people type it, into SI. */
public final class Quantity {
    public static final double HBAR = 6.62607015e-34 / (2 * Math.PI);
    public static final double BOLTZMANN = 1.380649e-23;

    private static final Pattern TWO_PI = Pattern.compile("(?i)\\(?2\\s*[×x*·⋅]?\\s*(?:π|pi)\\)?\\s*[×x*·⋅]?\\s*(.*)");
    private static final Pattern NUMBER = Pattern.compile(
            "([+-]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30}))(?:(?:[eE]|\\s*[×x*]\\s*10\\^)([+-]?\\d{1,3}))?\\s*(.*)");

    private Quantity() {}

    /** The value in SI. An error names {@code key}. */
    public static double parse(String text, Dimension dimension, String key) {
        String plain = text.replaceAll("\\h", " ")
                .replace('−', '-')
                .replaceFirst("^\\s*(±|\\+/?-)", "")
                .strip();
        Matcher angular = TWO_PI.matcher(plain);
        if (angular.matches()) {
            if (dimension != Dimension.ANGULAR_FREQUENCY) {
                throw new InputException(
                        key,
                        key + " must be " + dimension + ", and " + Spelling.quoted(text)
                                + " is an angular frequency. Remove the 2π, or use angular_frequency.");
            }
            return finite(2 * Math.PI * parse(angular.group(1), Dimension.FREQUENCY, key), key);
        }
        Matcher matcher = NUMBER.matcher(plain);
        if (!matcher.matches() || matcher.group(3).isEmpty() || matcher.group(3).startsWith(",")) {
            throw new InputException(
                    key,
                    key + " must be a number with a decimal point and a unit, such as \"2.5 " + dimension.example()
                            + "\", not " + Spelling.quoted(text) + ".");
        }
        BigDecimal number = new BigDecimal(matcher.group(1))
                .scaleByPowerOfTen(Integer.parseInt(Objects.requireNonNullElse(matcher.group(2), "0")));
        double value = dimension == Dimension.TEMPERATURE && matcher.group(3).matches("°\\s?C|℃|degC")
                ? number.doubleValue() + 273.15
                : checked(matcher.group(3), dimension, key).inSi(number);
        return finite(value, key);
    }

    private static double finite(double value, String key) {
        if (!Double.isFinite(value)) {
            throw new InputException(key, key + " is too large to be a number. Check its exponent.");
        }
        return value;
    }

    /** The size of a unit, which may have a number in front, as in {@code "0.1 um"}. */
    public static double unit(String text, Dimension dimension, String key) {
        String plain = text.strip();
        if (dimension == Dimension.ANGULAR_FREQUENCY && TWO_PI.matcher(plain).matches()) {
            return 2 * Math.PI * unit(TWO_PI.matcher(plain).replaceFirst("$1"), Dimension.FREQUENCY, key);
        }
        double size = plain.matches("[\\d.].*") && !plain.startsWith("1/")
                ? parse(plain, dimension, key)
                : checked(plain, dimension, key).inSi(BigDecimal.ONE);
        return Require.positive(key, size);
    }

    private static Unit checked(String text, Dimension dimension, String key) {
        Unit unit = Unit.parse(text)
                .orElseThrow(() -> new InputException(
                        key,
                        key + " has the unknown or ambiguous unit " + Spelling.quoted(text)
                                + ". Use an SI unit such as " + dimension.example()
                                + ", and mind the letter case. If a letter is garbled, save the file as UTF-8."));
        if (unit.measures(dimension)) {
            return unit;
        }
        if (dimension == Dimension.ANGULAR_FREQUENCY && unit.measures(Dimension.SAMPLE_RATE)) {
            throw new InputException(
                    key,
                    key + " is an angular frequency and " + text
                            + " is not, so the value is uncertain by 2π. Write rad/s or \"2π×250 Hz\", or use frequency.");
        }
        if (dimension == Dimension.RATE
                && (unit.measures(Dimension.FREQUENCY) || unit.measures(Dimension.ANGULAR_FREQUENCY))) {
            throw new InputException(
                    key,
                    key + " is a rate, and with " + text
                            + " the value is uncertain by 2π. Write it per second, as in \"1e4 /s\".");
        }
        if (dimension == Dimension.FREQUENCY
                && (unit.measures(Dimension.ANGULAR_FREQUENCY) || unit.measures(Dimension.SAMPLE_RATE))) {
            throw new InputException(
                    key,
                    key + " is a frequency in cycles, and with " + text
                            + " the value is uncertain by 2π. Write it in Hz.");
        }
        throw new InputException(
                key,
                key + " must be " + dimension + ", which " + Spelling.quoted(text) + " is not. Use a unit such as "
                        + dimension.example() + ".");
    }
}

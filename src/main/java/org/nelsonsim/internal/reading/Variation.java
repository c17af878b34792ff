package org.nelsonsim.internal.reading;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.text.TomlText;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/** One key of a sweep and its values, from {@code KEY=V1,V2} or {@code KEY=FROM:TO:COUNT[:log]}. */
public record Variation(String key, List<String> values, boolean logarithmic) {
    public static final int MOST_CASES = 100_000;

    private static final String END = "\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*([^:]*?)\\s*";
    private static final Pattern RANGE = Pattern.compile(END + ":" + END + ":\\s*([\\d.eE+]+)\\s*(:log)?");

    public static Variation parse(String text) {
        int equals = text.indexOf('=');
        String values = text.substring(equals + 1).strip();
        if (equals < 1 || values.isEmpty()) {
            throw new InputException("--vary " + text
                    + ": write it as table.key=V1,V2 or table.key=FROM:TO:COUNT, with :log for equal ratios.");
        }
        String key = text.substring(0, equals).strip();
        if (!values.contains(":")) {
            // A comma inside brackets belongs to a formula or a list.
            return new Variation(
                    key,
                    Stream.of(values.split(",(?![^(\\[]*[)\\]])", -1))
                            .map(String::strip)
                            .toList(),
                    false);
        }
        Matcher range = RANGE.matcher(values);
        double count =
                range.matches() && TomlText.value(range.group(5)) instanceof Number number ? number.doubleValue() : 0;
        if (count < 2 || count != Math.rint(count) || !range.group(2).equals(range.group(4))) {
            throw new InputException(
                    "--vary " + text
                            + ": write a range as FROM:TO:COUNT or FROM:TO:COUNT:log, with one unit for both ends and a count of 2 or more.");
        }
        boolean logarithmic = range.group(6) != null;
        double from = Double.parseDouble(range.group(1));
        double to = Double.parseDouble(range.group(3));
        if (count > MOST_CASES) {
            throw tooMany();
        }
        if (!Double.isFinite(from - to) || (logarithmic && !(from * to > 0))) {
            throw new InputException(
                    "--vary " + text + ": the ends must be finite, and for :log of one sign and not 0.");
        }
        return new Variation(
                key,
                Arrays.stream(Sorted.even(0, 1, (int) count - 1))
                        .map(part ->
                                logarithmic ? from * StrictMath.pow(to / from, part) : from * (1 - part) + to * part)
                        .mapToObj(value -> (Digits.exact(Digits.round(value, 14, RoundingMode.HALF_EVEN)) + " "
                                        + range.group(2))
                                .strip())
                        .toList(),
                logarithmic);
    }

    /** A value as a number, in SI if it has a unit; or else as the text that it is. */
    public Object plain(String value) {
        Object parsed = TomlText.value(value);
        Optional<Dimension> dimension = Keys.dimension(key);
        try {
            return parsed instanceof String text && dimension.isPresent()
                    ? Quantity.parse(text, dimension.get(), key)
                    : parsed;
        } catch (InputException notAQuantity) {
            return parsed;
        }
    }

    /** The SI unit of the key; empty if it has none. */
    public String unit() {
        return Keys.dimension(key)
                .map(dimension -> switch (dimension) {
                    case TIME -> "s";
                    case LENGTH -> "m";
                    case AREA -> "m²";
                    case MASS -> "kg";
                    case TEMPERATURE -> "K";
                    case STIFFNESS -> "N/m";
                    case FREQUENCY, SAMPLE_RATE -> "Hz";
                    default -> "SI";
                })
                .orElse("");
    }

    static InputException tooMany() {
        return new InputException(
                "the sweep is past the limit of " + Digits.count(MOST_CASES) + " cases. Take fewer values.");
    }
}

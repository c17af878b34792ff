package org.nelsonsim.internal.reading;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TomlText;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.tomlj.TomlTable;

/** Reads one table of a scenario. It notes each value that it hands out, defaults included. */
final class Section {
    private static final String AUTO = "auto";

    private final Entries entries;
    private final String table;
    private final Map<String, Object> filled = new LinkedHashMap<>();

    /** The table with no name is the top of the file. */
    Section(Entries entries, String table) {
        this.entries = entries;
        this.table = table;
    }

    String path(String key) {
        return table.isEmpty() ? key : table + "." + key;
    }

    boolean has(String key) {
        return entries.get(path(key)) != null;
    }

    /** Whether the file has this table, even an empty one. */
    boolean isGiven() {
        return entries.get(table) != null || !keys().isEmpty();
    }

    /** The keys among {@code keys} that the file gives, in the order of the file. */
    List<String> given(List<String> keys) {
        return entries.keysIn(table).stream().filter(keys::contains).toList();
    }

    InputException fault(String key, String message) {
        return new InputException(path(key), message);
    }

    /** Notes a value, such as a default that had to be computed. */
    <T> T fill(String key, T value) {
        filled.put(key, value);
        return value;
    }

    Map<String, Object> filled() {
        return Collections.unmodifiableMap(filled);
    }

    /** A key that was given and never read would be ignored, which is an error. */
    void refuseUnread(String reader) {
        for (String key : entries.keysIn(table)) {
            if (!filled.containsKey(key)) {
                throw fault(key, reader + " would ignore \"" + key + "\" in [" + table + "]. Remove it.");
            }
        }
    }

    Object value(String key) {
        Object value = entries.get(path(key));
        if (value == null) {
            throw fault(key, "[" + table + "] needs the key \"" + key + "\". Add it.");
        }
        return value;
    }

    double number(String key) {
        return fill(key, number(key, value(key)));
    }

    double number(String key, double fallback) {
        return has(key) ? number(key) : fill(key, fallback);
    }

    boolean si() {
        return entries.si();
    }

    private double number(String key, Object value) {
        Optional<Dimension> dimension = Keys.dimension(path(key));
        if (dimension.isPresent() && value instanceof String text && (si() || dimension.get() == Dimension.VOLTAGE)) {
            return Quantity.parse(text, dimension.get(), path(key));
        }
        if (dimension.isPresent() && si() && value instanceof Number bare && bare.doubleValue() != 0) {
            throw fault(
                    key,
                    "this scenario is in SI units, so " + path(key) + " needs a unit too, as in \""
                            + Digits.brief(bare.doubleValue()) + " "
                            + dimension.get().example() + "\".");
        }
        if (!(value instanceof Number number)) {
            throw wrongType(key, "a number", value);
        }
        if (!Double.isFinite(number.doubleValue())) {
            throw wrongType(key, "a finite number", value);
        }
        return number.doubleValue() + 0.0;
    }

    double positive(String key) {
        return Require.positive(path(key), number(key));
    }

    double positive(String key, double fallback) {
        return has(key) ? positive(key) : fill(key, fallback);
    }

    double notNegative(String key) {
        return Require.notNegative(path(key), number(key));
    }

    /** Empty for {@code "auto"}, which is the default. */
    OptionalDouble automatic(String key) {
        if (has(key) && !value(key).equals(AUTO)) {
            return OptionalDouble.of(number(key));
        }
        fill(key, AUTO);
        return OptionalDouble.empty();
    }

    long whole(String key, long fallback) {
        Object value = has(key) ? value(key) : fallback;
        if (value instanceof Long whole) {
            return fill(key, whole);
        }
        if (!(value instanceof Double number) || number != Math.rint(number) || number.isInfinite()) {
            throw wrongType(key, "a whole number", value);
        }
        return fill(key, number.longValue());
    }

    /** Empty for {@code "auto"}. */
    OptionalLong wholeOrAutomatic(String key, OptionalLong fallback) {
        if (has(key) ? value(key).equals(AUTO) : fallback.isEmpty()) {
            fill(key, AUTO);
            return OptionalLong.empty();
        }
        return OptionalLong.of(whole(key, fallback.orElse(0)));
    }

    boolean flag(String key, boolean fallback) {
        Object value = has(key) ? value(key) : fallback;
        if (!(value instanceof Boolean flag)) {
            throw wrongType(key, "true or false", value);
        }
        return fill(key, flag);
    }

    String text(String key) {
        return fill(key, text(key, value(key)));
    }

    private String text(String key, Object value) {
        if (!(value instanceof String text)) {
            throw wrongType(key, "text in quotes", value);
        }
        return text;
    }

    /** One of some options, each known by its {@code toString()}. Letter case and blanks around it do not matter. */
    <T> T choice(String key, List<T> options) {
        if (!has(key)) {
            throw fault(key, "[" + table + "] needs the key \"" + key + "\". " + Spelling.advice("", names(options)));
        }
        T option = option(key, value(key), options);
        fill(key, option.toString());
        return option;
    }

    <T> T choice(String key, List<T> options, T fallback) {
        fill(key, fallback.toString());
        return has(key) ? choice(key, options) : fallback;
    }

    /** Some of the options, in their order. */
    <T> Set<T> choices(String key, List<T> options, Collection<T> fallback) {
        Set<T> chosen = new LinkedHashSet<>(options);
        chosen.retainAll(
                has(key)
                        ? list(key).stream()
                                .map(item -> option(key, item, options))
                                .toList()
                        : fallback);
        fill(key, names(chosen));
        return chosen;
    }

    /** A list of numbers; by default, none. */
    double[] numbers(String key) {
        List<Double> numbers =
                has(key) ? list(key).stream().map(item -> number(key, item)).toList() : List.of();
        return fill(key, numbers).stream().mapToDouble(number -> number).toArray();
    }

    Formula formula(String key, List<String> variables) {
        String text = value(key) instanceof Number ? Digits.exact(number(key)) : text(key);
        return entries.parameters().parse(text, variables, path(key));
    }

    /** A number, or a formula in the parameters. */
    double constant(String key) {
        double value = formula(key, List.of()).value(new double[0]);
        if (!Double.isFinite(value)) {
            throw fault(key, path(key) + " is " + Digits.brief(value) + ". Make it finite.");
        }
        return value;
    }

    double constant(String key, double fallback) {
        return has(key) ? constant(key) : fill(key, fallback);
    }

    /** Half a unit of a decimal number's last digit; 0 for a whole number or a formula. */
    double rounding(String key) {
        return entries.decimal(path(key))
                .map(number -> number.ulp().doubleValue() / 2)
                .orElse(0.0);
    }

    /** The names of the keys and inner tables that are given, in the order of the file. */
    List<String> keys() {
        return entries.keysIn(table);
    }

    /** Whether a key is given, and not as a table. */
    boolean isValue(String key) {
        return has(key) && !(value(key) instanceof TomlTable);
    }

    private List<?> list(String key) {
        if (!(value(key) instanceof List<?> list)) {
            throw wrongType(key, "a list in square brackets", value(key));
        }
        return list;
    }

    private <T> T option(String key, Object value, List<T> options) {
        String word = text(key, value).strip();
        return options.stream()
                .filter(option -> option.toString().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> fault(
                        key,
                        path(key) + " cannot be " + Spelling.quoted(word) + ". "
                                + Spelling.advice(word, names(options))));
    }

    private static List<String> names(Collection<?> options) {
        return options.stream().map(Object::toString).toList();
    }

    private InputException wrongType(String key, String expected, Object value) {
        String found;
        if (value instanceof String text) {
            boolean quotedByMistake = !expected.startsWith("a list") && !(TomlText.value(text) instanceof String);
            found = "the text " + Spelling.quoted(text) + (quotedByMistake ? ". Remove the quotes" : "");
        } else if (value instanceof Number number) {
            found = Digits.brief(number.doubleValue(), 15);
        } else {
            found = value instanceof Boolean
                    ? value.toString()
                    : value instanceof List ? "a list" : "a table or a date";
        }
        return fault(key, path(key) + " must be " + expected + ", not " + found + ".");
    }
}

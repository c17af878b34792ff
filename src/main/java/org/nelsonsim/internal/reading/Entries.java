package org.nelsonsim.internal.reading;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TomlText;
import org.nelsonsim.internal.units.Dimension;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The values of a scenario by {@code table.key}, each with the place that it came from. */
final class Entries {
    private static final Pattern DECIMAL = Pattern.compile("[^=]*=\\s*([+-]?\\d*\\.\\d+(?:[eE][+-]?\\d{1,3})?)");

    private final String name;
    private final boolean si;
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, String> places = new LinkedHashMap<>();

    /** For each key, the text from its name to the end of its line. */
    private final Map<String, String> typed = new HashMap<>();

    private final List<String> lines;
    private final Parameters parameters;

    /** Each override is {@code table.key=value}. */
    Entries(String text, String name, List<String> overrides) {
        this.name = name;
        parameters = new Parameters();
        lines = text.lines().toList();
        add(TomlText.parse(text, name), "");
        for (String override : overrides) {
            int equals = override.indexOf('=');
            if (equals < 1) {
                throw new InputException(
                        "--set " + override + ": write it as table.key=value, such as ensemble.seed=2.");
            }
            String path = override.substring(0, equals).strip();
            values.put(path, TomlText.value(override.substring(equals + 1).strip()));
            places.put(path, name + ": --set " + path);
            typed.put(path, override);
        }
        si = values.containsKey("system.species")
                || values.entrySet().stream().anyMatch(entry -> hasUnit(entry.getKey(), entry.getValue()));
    }

    private Entries(Entries whole, BiFunction<String, Object, Optional<Object>> view) {
        name = whole.name;
        si = whole.si;
        lines = whole.lines;
        parameters = whole.parameters;
        places.putAll(whole.places);
        whole.values.forEach((path, value) -> view.apply(path, value).ifPresent(seen -> values.put(path, seen)));
    }

    /** The same entries with each value replaced, or left out, by a function of its path and itself. */
    Entries viewed(BiFunction<String, Object, Optional<Object>> view) {
        return new Entries(this, view);
    }

    /** The paths of all keys and tables, in the order of the file. */
    List<String> paths() {
        return List.copyOf(values.keySet());
    }

    /** Volts are the same in any units, and so do not make a scenario an SI one. */
    private static boolean hasUnit(String path, Object value) {
        if (value instanceof List<?> list && AxisTables.mayBeList(path)) {
            return list.stream().anyMatch(item -> hasUnit(path, item));
        }
        return Keys.TREE
                        .key(path)
                        .filter(key -> !key.isFormula())
                        .flatMap(Key::dimension)
                        .filter(dimension -> dimension != Dimension.VOLTAGE)
                        .isPresent()
                && value instanceof String text
                && text.matches("(?s)\\W*\\d.*")
                && TomlText.value(text.strip()) instanceof String;
    }

    /** Whether the scenario is in SI units. */
    boolean si() {
        return si;
    }

    private void add(TomlTable table, String prefix) {
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            String path = prefix + entry.getKey();
            TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
            places.put(path, position == null ? name : name + ":" + position.line());
            values.put(path, TomlText.plain(entry.getValue()));
            if (position != null && entry.getValue() instanceof Double) {
                String line = lines.get(position.line() - 1);
                typed.put(path, line.substring(Math.min(line.length(), position.column() - 1)));
            }
            if (Keys.TREE.isTable(path) && entry.getValue() instanceof TomlTable inner) {
                add(inner, path + ".");
            }
        }
    }

    Parameters parameters() {
        return parameters;
    }

    /** A decimal number as it was typed, with any zeros at its end. */
    Optional<BigDecimal> decimal(String path) {
        Matcher number = DECIMAL.matcher(typed.getOrDefault(path, "").replace("_", ""));
        return values.get(path) instanceof Double && number.lookingAt()
                ? Optional.of(new BigDecimal(number.group(1)))
                : Optional.empty();
    }

    void refuseUnknownKeys() {
        values.forEach((path, value) -> Keys.TREE.check(path, value instanceof TomlTable));
    }

    @Nullable
    Object get(String path) {
        return values.get(path);
    }

    /** The names of the keys and inner tables that a table has, in the order of the file. */
    List<String> keysIn(String table) {
        return values.keySet().stream()
                .filter(path -> path.startsWith(table + "."))
                .map(path -> path.substring(table.length() + 1).split("\\.", -1)[0])
                .distinct()
                .toList();
    }

    /** The same fault, with its file and line in front. A key left at its default points to its table. */
    InputException located(InputException fault) {
        return fault.key()
                .map(this::placeOf)
                .map(place -> new InputException(place + ": " + fault.getMessage()))
                .orElse(fault);
    }

    private String placeOf(String path) {
        int dot = path.lastIndexOf('.');
        return places.containsKey(path) || dot < 0 ? places.getOrDefault(path, name) : placeOf(path.substring(0, dot));
    }
}

package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/** Which columns of a protocol's table hold what, and in which units. */
record TableLayout(TableTime time, Column value, Optional<Column> kick, String quantity, double unit) {

    /** In the order of preference, where a table has several. */
    private static final List<String> QUANTITIES =
            List.of("stiffness", "classical_stiffness", "frequency", "angular_frequency", "variance", "width");

    private static final Map<String, String> NAMES = Map.of(
            "stiffness",
                    "(trap_|quantum_)?(stiffness|steifigkeit|raideur|rigidez|spring_constant|federkonstante)(_(κ|k|kappa))?|kappa|κ|k",
            "classical_stiffness", "classical_?stiffness|(kappa|k)_?bar|κ̄",
            "frequency",
                    "(trap_|corner_)?(frequency|freq|frequenz|fréquence|frequence|frecuencia)(_f)?|fallenfrequenz|f|nu|ν|(omega|ω)_?/_?\\(?2_?(pi|π)\\)?",
            "angular_frequency", "(trap_)?angular_?frequency|kreisfrequenz|pulsation|omega|ω|w",
            "variance", "variance|varianz|varianza|var|s",
            "width", "width|breite|largeur|sigma|σ");

    static TableLayout of(DataTable table, Section section, List<Column> taken) {
        List<Column> free = table.columns().stream()
                .filter(column -> !taken.contains(column))
                .toList();
        TableContents contents = new TableContents(table);
        TableTime time = TableTime.of(table, section, free, contents);
        List<Column> candidates = section.has("column")
                ? List.of(named(table, section, "column"))
                : candidates(section, free, time.column(), contents);
        if (candidates.isEmpty()) {
            throw table.headerFault("no column of numbers is left for the protocol. The table has " + table.listing()
                    + ". Add a column of its values, or set time_column = \"none\" and interval in [protocol].");
        }
        if (candidates.size() > 1) {
            throw unclear(
                    table,
                    "holds the protocol",
                    readings(section, candidates).stream()
                            .map(keys -> keys.substring(2))
                            .toList());
        }
        Column value = candidates.get(0);
        if (time.isIn(value)) {
            throw table.headerFault(
                    value
                            + " cannot be both the time and the value. Set time_column and column in [protocol]: a number is a position, and text in quotes is a label.");
        }
        String quantity = section.fill("quantity", quantity(value, asked(section)));
        if (quantity.equals("angular_frequency") && value.measures(Dimension.FREQUENCY) && !section.has("unit")) {
            throw table.headerFault(
                    "omega is an angular frequency and " + value.unit().orElse("") + " is not, so " + value
                            + " is uncertain by 2π. Set quantity and unit in [protocol].");
        }
        section.fill("column", value.index() + 1);
        Optional<Column> kick = table.columns().stream()
                .filter(column -> column.isCalled("kick") && quantity.matches("stiffness|.*frequency"))
                .findFirst();
        return new TableLayout(time, value, kick, quantity, unit(table, section, "unit", value, dimension(quantity)));
    }

    /** Every quantity but the width is also a key that names a trap. */
    private static Dimension dimension(String quantity) {
        return quantity.equals("width")
                ? Dimension.LENGTH
                : Keys.dimension("initial." + quantity).orElseThrow();
    }

    private static boolean holds(Column column, String quantity) {
        return column.isCalled(NAMES.getOrDefault(quantity, ""));
    }

    /** Whether its label names one of the quantities, so that it is not the time. */
    static boolean isQuantity(Column column) {
        return QUANTITIES.stream().anyMatch(quantity -> holds(column, quantity));
    }

    private static Optional<String> asked(Section section) {
        return section.has("quantity") ? Optional.of(section.choice("quantity", QUANTITIES)) : Optional.empty();
    }

    /** A number is a position, and text is a label. */
    static Column named(DataTable table, Section section, String key) {
        return section.value(key) instanceof Long position ? table.columnAt(position) : table.column(section.text(key));
    }

    /** A warning for each key whose number is also the label of another column. */
    static Stream<String> positionWarnings(DataTable table, Section section) {
        return Stream.of("time_column", "column", "position_column")
                .filter(key -> section.has(key) && section.value(key) instanceof Long)
                .flatMap(key -> table.columns().stream()
                        .filter(column ->
                                column.labels().contains(section.value(key).toString())
                                        && !column.equals(named(table, section, key)))
                        .limit(1)
                        .map(column -> "Warning: " + key + " = " + section.value(key) + " is a position. For " + column
                                + ", write " + key + " = \"" + section.value(key) + "\"."));
    }

    /** The columns labelled as the first quantity that any is labelled as; or else all that hold numbers. */
    static List<Column> candidates(Section section, List<Column> free, Optional<Column> time, TableContents contents) {
        List<Column> others = free.stream()
                .filter(column -> time.filter(column::equals).isEmpty() && !column.isCalled("kick"))
                .toList();
        return asked(section).map(List::of).orElse(QUANTITIES).stream()
                .map(quantity -> others.stream()
                        .filter(column -> holds(column, quantity))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() -> others.size() == 1 ? others : contents.numeric(others));
    }

    /** The keys that take each of the first few columns as the protocol, each key after a comma. */
    static List<String> readings(Section section, List<Column> values) {
        if (section.has("column")) {
            return List.of("");
        }
        return values.stream()
                .limit(4)
                .map(column -> {
                    Dimension dimension = dimension(quantity(column, asked(section)));
                    return ", column = " + (column.index() + 1)
                            + (section.si() && !section.has("unit") && !column.measures(dimension)
                                    ? ", unit = \"" + dimension.example() + "\""
                                    : "");
                })
                .toList();
    }

    static InputException unclear(DataTable table, String role, List<String> readings) {
        return table.headerFault("it is not clear which column " + role + ". The table has " + table.listing()
                + ". In [protocol], set " + String.join("; or ", readings)
                + (readings.stream().anyMatch(keys -> keys.matches(".*(unit|interval) =.*"))
                        ? ". Put your own units and interval in place of these."
                        : "."));
    }

    private static String quantity(Column value, Optional<String> asked) {
        return asked.or(() ->
                        QUANTITIES.stream().filter(each -> holds(value, each)).findFirst())
                .or(() -> QUANTITIES.stream()
                        .filter(each -> value.measures(dimension(each)))
                        .findFirst())
                .orElse("stiffness");
    }

    /** A unit in the scenario overrules the header's. */
    static double unit(DataTable table, Section section, String key, Column column, Dimension dimension) {
        if (!section.si()) {
            if (column.hasSiUnit() || section.has(key)) {
                throw table.headerFault(
                        column
                                + " has an SI unit, but the scenario is in bare numbers. Give the scenario's system and traps in SI too, or remove the unit.");
            }
            return 1;
        }
        if (section.has(key)) {
            return Quantity.unit(section.text(key), dimension, section.path(key));
        }
        if (!column.measures(dimension)) {
            throw table.headerFault(column + " has no unit of " + dimension + ". Set " + key + " in [protocol], as in "
                    + key + " = \"" + dimension.example() + "\".");
        }
        return Quantity.unit(section.fill(key, column.unit().orElseThrow()), dimension, section.path(key));
    }
}

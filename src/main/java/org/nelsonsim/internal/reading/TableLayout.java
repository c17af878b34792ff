package org.nelsonsim.internal.reading;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/** Which columns of a protocol's table hold what, and in which units. */
record TableLayout(Column time, Column value, Optional<Column> kick, String quantity, double timeUnit, double unit) {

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
        Column time = time(table, section, free);
        Optional<String> asked =
                section.has("quantity") ? Optional.of(section.choice("quantity", QUANTITIES)) : Optional.empty();
        Column value = section.has("column") ? named(table, section, "column") : valueColumn(table, free, time, asked);
        if (value.equals(time)) {
            throw table.headerFault(
                    time + " cannot be both the time and the value. Set time_column and column in [protocol].");
        }
        String quantity = section.fill(
                "quantity",
                asked.or(() -> QUANTITIES.stream()
                                .filter(each -> holds(value, each))
                                .findFirst())
                        .or(() -> QUANTITIES.stream()
                                .filter(each -> value.measures(dimension(each)))
                                .findFirst())
                        .orElse("stiffness"));
        if (quantity.equals("angular_frequency") && value.measures(Dimension.FREQUENCY) && !section.has("unit")) {
            throw table.headerFault(
                    "omega is an angular frequency and " + value.unit().orElse("") + " is not, so " + value
                            + " is uncertain by 2π. Set quantity and unit in [protocol].");
        }
        section.fill("time_column", time.index() + 1);
        section.fill("column", value.index() + 1);
        Optional<Column> kick = table.columns().stream()
                .filter(column -> column.isCalled("kick") && quantity.matches("stiffness|.*frequency"))
                .findFirst();
        return new TableLayout(
                time,
                value,
                kick,
                quantity,
                unit(table, section, "time_unit", time, Dimension.TIME),
                unit(table, section, "unit", value, dimension(quantity)));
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

    static Column time(DataTable table, Section section, List<Column> free) {
        return section.has("time_column") ? named(table, section, "time_column") : timeColumn(table, free);
    }

    static Column named(DataTable table, Section section, String key) {
        return table.column(section.value(key) instanceof Long number ? number.toString() : section.text(key));
    }

    private static Column timeColumn(DataTable table, List<Column> free) {
        List<Column> times = free.stream()
                .filter(column -> column.isCalled(Column.TIME_NAMES) || column.measures(Dimension.TIME))
                .toList();
        if (times.size() == 1) {
            return times.get(0);
        }
        if (!times.isEmpty() || free.size() > 2 || free.isEmpty()) {
            throw table.headerFault(
                    "it is not clear which column is the time. Set time_column in [protocol] to one of: "
                            + table.listing() + ".");
        }
        return free.get(QUANTITIES.stream().anyMatch(each -> holds(free.get(0), each)) ? free.size() - 1 : 0);
    }

    private static Column valueColumn(DataTable table, List<Column> free, Column time, Optional<String> asked) {
        List<Column> others =
                free.stream().filter(column -> !column.equals(time)).toList();
        List<Column> fitting = asked.map(List::of).orElse(QUANTITIES).stream()
                .map(quantity -> others.stream()
                        .filter(column -> holds(column, quantity))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(others);
        if (fitting.size() != 1) {
            throw table.headerFault(
                    "it is not clear which column holds the protocol. Set column in [protocol] to one of: "
                            + table.listing() + ".");
        }
        return fitting.get(0);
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

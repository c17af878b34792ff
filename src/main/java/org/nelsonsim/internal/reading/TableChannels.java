package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.protocol.Interpolation;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.protocol.Tabulated;

/** Reads the columns of a protocol's table that stand beside the stiffness: the centre, the controls and the interactions. */
final class TableChannels {
    static final List<String> STRENGTHS = List.of("quartic", "coupling", "hartree");

    /** The columns with which every protocol.csv starts. */
    private static final List<String> OWN =
            List.of("t", "stiffness", "frequency", "classical_stiffness", "variance", "kick");

    static final List<String> RESERVED =
            Stream.of(OWN, STRENGTHS, List.of("position")).flatMap(List::stream).toList();

    private static final String PLAIN_POSITION_NAMES =
            "(trap_)?(position|pos|cent(er|re)|posición|posicion|mitte|zentrum|ort)(_(x|c))?";

    private static final String POSITION_NAMES = PLAIN_POSITION_NAMES + "|x_?(0|c)?|c";

    private final ProtocolType.Context context;
    private final DataTable table;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final double positionUnit;

    /** These columns act on the first axis alone. Another axis only keeps clear of them. */
    private final boolean first;

    TableChannels(ProtocolType.Context context, DataTable table, List<String> controls, AxisRole role) {
        first = role == AxisRole.FIRST;
        this.context = context;
        this.table = table;
        Section section = context.section();
        Stream.concat(controls.stream(), STRENGTHS.stream())
                .forEach(name -> labelled(table, name).ifPresent(column -> columns.put(name, column)));
        Optional<Column> position = section.has("position_column")
                ? Optional.of(TableLayout.named(table, section, "position_column"))
                : position();
        position.ifPresent(column -> {
            columns.put("position", column);
            section.fill("position_column", column.index() + 1);
        });
        // protocol.csv is in SI units, and has none in its header.
        positionUnit = position.filter(column -> first && (!isOwn(table) || section.has("position_unit")))
                .map(column -> TableLayout.unit(table, section, "position_unit", column, Dimension.LENGTH))
                .orElse(1.0);
    }

    private Optional<Column> position() {
        Section section = context.section();
        List<Column> named = Stream.of("column", "time_column")
                .filter(key -> section.has(key) && !(key.equals("time_column") && TableTime.isNone(section)))
                .map(key -> TableLayout.named(table, section, key))
                .toList();
        List<Column> found = table.columns().stream()
                .filter(column -> column.isCalled(POSITION_NAMES)
                        && !column.isCalled("sequence")
                        && !columns.containsValue(column)
                        && !named.contains(column))
                .toList();
        if (found.size() > 1) {
            throw table.headerFault(
                    "it is not clear which column is the trap's centre. Set position_column in [protocol] to one of: "
                            + table.listing() + ".");
        }
        return found.stream().findFirst();
    }

    private static Optional<Column> labelled(DataTable table, String name) {
        return table.columns().stream()
                .filter(column -> column.labels().contains(name))
                .findFirst();
    }

    private static boolean isOwn(DataTable table) {
        return OWN.stream().allMatch(name -> labelled(table, name).isPresent());
    }

    /** Whether it is a protocol.csv whose centre leaves 0. */
    static boolean isOwnAndMoves(DataTable table) {
        Optional<Column> position = labelled(table, "position").filter(any -> isOwn(table));
        boolean[] moves = {false};
        position.ifPresent(column -> table.forEach(row -> moves[0] |= row.number(column) != 0));
        return moves[0];
    }

    /** For a trap that stays in place: a warning if its table has a column that looks like the centre. */
    static Optional<String> unread(DataTable table, TableLayout layout) {
        return table.columns().stream()
                .filter(column -> column.isCalled(PLAIN_POSITION_NAMES)
                        && !isOwn(table)
                        && !layout.time().isIn(column))
                .findFirst()
                .map(column -> "Warning: " + column
                        + " does not move the trap. If it is the trap's centre, set position_column = "
                        + (column.index() + 1) + " in [protocol].");
    }

    List<Column> taken() {
        return List.copyOf(columns.values());
    }

    /** Whether any column is left for the stiffness. */
    boolean leavesStiffness() {
        List<Column> free = free();
        Section section = context.section();
        // Evenly spaced rows need no column for the time.
        boolean spaced = TableTime.isNone(section)
                || (!section.has("time_column")
                        && (section.has("interval") || table.interval().isPresent()));
        return columns.isEmpty()
                || free.size() > 1
                || (spaced
                        && free.size() == 1
                        && TableTime.of(table, section, free, new TableContents(table))
                                .column()
                                .isEmpty());
    }

    private List<Column> free() {
        return table.columns().stream()
                .filter(column -> !columns.containsValue(column))
                .toList();
    }

    /** Settles the keys at once, and leaves the reading of each column, by its name, for later. */
    Supplier<Map<String, Schedule>> schedules() {
        if (columns.isEmpty() || (!first && leavesStiffness())) {
            return Map::of;
        }
        Section section = context.section();
        TableTime time = TableTime.of(table, section, free(), new TableContents(table));
        time.column().filter(columns::containsValue).ifPresent(column -> {
            throw table.headerFault(column
                    + " cannot be both the time and a value. Set time_column and position_column in [protocol].");
        });
        Interpolation interpolation = section.choice(
                "interpolation",
                List.of(Interpolation.values()),
                "spline".equals(section.filled().get("interpolation")) ? Interpolation.SPLINE : Interpolation.LINEAR);
        return () -> read(time, interpolation);
    }

    private Map<String, Schedule> read(TableTime time, Interpolation interpolation) {
        List<ToDoubleFunction<DataTable.Row>> cells = new ArrayList<>();
        columns.forEach(
                (name, column) -> cells.add(row -> row.number(column) * (name.equals("position") ? positionUnit : 1)));
        TableRows rows = TableRows.read(table, time, cells);
        Map<String, Schedule> schedules = new LinkedHashMap<>();
        for (String name : columns.keySet()) {
            double[] values = rows.columns().get(schedules.size());
            schedules.put(name, new Tabulated(rows.times(), values, interpolation).derivative(0));
        }
        if (first) {
            report(rows, time, interpolation);
        }
        return schedules;
    }

    private void report(TableRows rows, TableTime time, Interpolation interpolation) {
        Object unit = context.section().filled().get("position_unit");
        String found = columns.entrySet().stream()
                .map(named -> named.getKey() + " from " + named.getValue()
                        + (named.getKey().equals("position")
                                        && context.section().si()
                                ? " in " + Objects.requireNonNullElse(unit, "m")
                                : ""))
                .collect(Collectors.joining(", "));
        context.notes()
                .accept(
                        leavesStiffness()
                                ? "The table also gives " + found + "."
                                : "Read " + Digits.count(rows.times().length) + " rows (" + table.dialect()
                                        + "): the time " + time.description() + ", " + found + "; " + interpolation
                                        + " interpolation." + rows.remarks());
    }
}

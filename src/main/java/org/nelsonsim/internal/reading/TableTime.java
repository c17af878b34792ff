package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;

/**
 * Where the times of a protocol's table come from. docs/tables.md states the rules.
 *
 * @param column empty if the rows are evenly spaced
 * @param unit the time that 1 in the column stands for, or else the time from one row to the next
 * @param description for the summary
 */
record TableTime(Optional<Column> column, double unit, String description) {
    private static final String COUNTER_NAMES =
            "index|row|n|i|no_?|nr_?|#|(sample|point|frame|step)s?(_?(number|no|index))?|sequence";
    private static final String NONE = "none";

    /** {@code free} are the columns that may be the time or the trap's strength. */
    static TableTime of(DataTable table, Section section, List<Column> free, TableContents contents) {
        Optional<Column> column;
        if (!section.has("time_column")) {
            column = find(table, section, free, contents);
        } else {
            column = isNone(section) ? Optional.empty() : Optional.of(TableLayout.named(table, section, "time_column"));
        }
        section.fill("time_column", column.<Object>map(time -> time.index() + 1).orElse(NONE));
        return column.map(time -> fromColumn(table, section, time, contents))
                .orElseGet(() -> evenlySpaced(table, section, Optional.empty()));
    }

    static boolean isNone(Section section) {
        return section.has("time_column")
                && section.value("time_column") instanceof String word
                && word.strip().equalsIgnoreCase(NONE);
    }

    boolean isIn(Column other) {
        return column.filter(other::equals).isPresent();
    }

    private static boolean isLabelledTime(Column column) {
        return column.isCalled(Column.TIME_NAMES) || column.measures(Dimension.TIME);
    }

    private static boolean isCounter(Column column, TableContents contents) {
        return (column.isCalled(COUNTER_NAMES) || column.labels().equals(List.of(""))) && contents.countsRows(column);
    }

    private static Optional<Column> find(DataTable table, Section section, List<Column> free, TableContents contents) {
        List<Column> labelled = free.stream().filter(TableTime::isLabelledTime).toList();
        if (labelled.size() == 1) {
            return Optional.of(labelled.get(0));
        }
        if (labelled.size() > 1) {
            throw unclear(table, section, labelled, free, contents);
        }
        List<Column> numeric = contents.numeric(free);
        boolean spaced = section.has("interval") || table.interval().isPresent();
        if (spaced && numeric.size() > 1) {
            Column first = numeric.get(0);
            if (contents.countsRows(first) || (!section.has("interval") && followsHeader(table, first, contents))) {
                return Optional.of(first);
            }
        }
        if (!spaced && free.size() == 1 && table.columns().size() > 1 && !TableLayout.isQuantity(free.get(0))) {
            return Optional.of(free.get(0));
        }
        if (free.size() == 2 && !section.has("interval") && (numeric.size() == 2 || !spaced)) {
            List<Column> times = free.stream()
                    .filter(column -> !TableLayout.isQuantity(column))
                    .toList();
            if (!times.isEmpty() && (section.has("time_unit") || !(spaced || isCounter(times.get(0), contents)))) {
                return Optional.of(times.get(0));
            }
        } else if (spaced || numeric.size() < 2) {
            return Optional.empty();
        }
        throw unclear(
                table,
                section,
                numeric.stream()
                        .filter(column -> contents.isOrdered(column) && !TableLayout.isQuantity(column))
                        .toList(),
                free,
                contents);
    }

    private static boolean followsHeader(DataTable table, Column column, TableContents contents) {
        return table.interval().stream().anyMatch(interval -> contents.risesBy(column, interval));
    }

    private static TableTime fromColumn(DataTable table, Section section, Column time, TableContents contents) {
        if (section.has("interval")) {
            if (isLabelledTime(time)) {
                throw table.headerFault(
                        time
                                + " is a time already. Remove interval from [protocol], or set time_column = \"none\" to use it.");
            }
            return evenlySpaced(table, section, Optional.of(time));
        }
        if (table.interval().isPresent() && !isLabelledTime(time)) {
            if (followsHeader(table, time, contents) && !section.has("time_unit")) {
                if (section.si()) {
                    section.fill("time_unit", "s");
                }
                return new TableTime(Optional.of(time), 1, "from " + time + (section.si() ? " in s" : ""));
            }
            if (contents.countsRows(time) && !section.has("time_unit")) {
                return evenlySpaced(table, section, Optional.of(time));
            }
        }
        // An instrument writes seconds whatever they stand for, so a user who names the column may keep bare numbers.
        if (!section.si()
                && section.has("time_column")
                && !section.has("time_unit")
                && time.measures(Dimension.TIME)
                && Quantity.unit(time.unit().orElseThrow(), Dimension.TIME, section.path("time_column")) == 1) {
            return new TableTime(Optional.of(time), 1, "from " + time + ", with a second as the unit of time");
        }
        double unit = TableLayout.unit(table, section, "time_unit", time, Dimension.TIME);
        if (table.interval().isPresent()
                && !isLabelledTime(time)
                && contents.countsRows(time)
                && !contents.risesBy(time, table.interval().getAsDouble() / unit)) {
            throw table.headerFault(time + " counts the rows, and the header says that they are "
                    + Digits.brief(table.interval().getAsDouble())
                    + " s apart. Remove time_unit from [protocol]; to overrule the header, set interval.");
        }
        return new TableTime(
                Optional.of(time),
                unit,
                "from " + time + (section.si() ? " in " + section.filled().get("time_unit") : ""));
    }

    private static TableTime evenlySpaced(DataTable table, Section section, Optional<Column> counter) {
        if (!section.has("interval") && table.interval().isEmpty()) {
            throw table.headerFault("the table has no column of times, and its header has no time base. Set "
                    + intervalExample(section) + " in [protocol], with the time from one row to the next.");
        }
        double interval = section.positive("interval", table.interval().orElse(Double.NaN));
        return new TableTime(
                counter,
                interval,
                counter.map(column -> "from " + column + " ").orElse("") + "in steps of " + Digits.brief(interval)
                        + (section.si() ? " s" : "") + (section.has("interval") ? "" : ", as the header says"));
    }

    private static String intervalExample(Section section) {
        return "interval = " + (section.si() ? "\"1 ms\"" : "0.01");
    }

    /** A refusal with the keys for each column that could be the time, and for none. */
    private static InputException unclear(
            DataTable table, Section section, List<Column> times, List<Column> free, TableContents contents) {
        List<String> readings = new ArrayList<>();
        for (Column time : times.subList(0, Math.min(3, times.size()))) {
            List<Column> values = TableLayout.candidates(section, free, Optional.of(time), contents);
            String unit = section.si() && !section.has("time_unit") && !time.measures(Dimension.TIME)
                    ? ", time_unit = \"s\""
                    : "";
            TableLayout.readings(section, values).stream()
                    .map(keys -> "time_column = " + (time.index() + 1) + unit + keys)
                    .forEach(readings::add);
        }
        String interval =
                section.has("interval") || table.interval().isPresent() ? "" : ", " + intervalExample(section);
        TableLayout.readings(section, TableLayout.candidates(section, free, Optional.empty(), contents)).stream()
                .map(keys -> "time_column = \"none\"" + interval + keys)
                .forEach(readings::add);
        return TableLayout.unclear(table, "is the time", readings);
    }
}

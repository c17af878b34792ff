package org.nelsonsim.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** What the columns of a protocol's table hold. The rows are read once, and only if the labels leave a question. */
final class TableContents {
    private final DataTable table;
    private final List<Profile> profiles = new ArrayList<>();
    private long rows;

    private static final class Profile {
        long numbers;
        double first;
        double last;
        double leastStep = Double.POSITIVE_INFINITY;
        double greatestStep = Double.NEGATIVE_INFINITY;

        void add(double value) {
            if (numbers++ == 0) {
                first = value;
            } else {
                leastStep = Math.min(leastStep, value - last);
                greatestStep = Math.max(greatestStep, value - last);
            }
            last = value;
        }
    }

    TableContents(DataTable table) {
        this.table = table;
    }

    /** The columns that have a number in at least half of the rows, which leaves out notes and empty columns. */
    List<Column> numeric(List<Column> columns) {
        return columns.stream().filter(column -> 2 * of(column).numbers >= rows).toList();
    }

    /** Whether it could be a time: it changes, and only one way. */
    boolean isOrdered(Column column) {
        Profile profile = of(column);
        return profile.first != profile.last && (profile.leastStep >= 0 || profile.greatestStep <= 0);
    }

    boolean countsRows(Column column) {
        return of(column).leastStep == 1 && of(column).greatestStep == 1;
    }

    /** Whether it rises by this step in each row, to the 1% that rounded times allow. */
    boolean risesBy(Column column, double step) {
        Profile profile = of(column);
        return isOrdered(column) && Math.abs((profile.last - profile.first) / (profile.numbers - 1) / step - 1) < 0.01;
    }

    private Profile of(Column column) {
        if (profiles.isEmpty()) {
            table.columns().forEach(any -> profiles.add(new Profile()));
            table.forEach(row -> {
                rows++;
                for (Column each : table.columns()) {
                    double value = numberOrNaN(row, each);
                    if (!Double.isNaN(value)) {
                        profiles.get(each.index()).add(value);
                    }
                }
            });
        }
        return profiles.get(column.index());
    }

    private static double numberOrNaN(DataTable.Row row, Column column) {
        try {
            return row.numberOrGap(column);
        } catch (InputException word) {
            return Double.NaN;
        }
    }
}

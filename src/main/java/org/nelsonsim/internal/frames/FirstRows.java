package org.nelsonsim.internal.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** The numbers in a table's first rows, from which the layout is told. A gap or a word is NaN. */
final class FirstRows {
    private static final int MOST_ROWS = 200;
    private static final int LEAST_ROWS = 12;
    private static final int MOST_CELLS = 20_000;

    private final List<double[]> rows = new ArrayList<>();
    private final BitSet worded = new BitSet();

    /** Ends the reading. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    FirstRows(DataTable table) {
        List<Column> columns = table.columns();
        int most =
                Math.min(MOST_ROWS, Math.max(columns.size() > 100_000 ? 3 : LEAST_ROWS, MOST_CELLS / columns.size()));
        try {
            table.forEach(row -> {
                rows.add(columns.stream()
                        .mapToDouble(column -> number(row, column))
                        .toArray());
                if (rows.size() == most) {
                    throw new Enough();
                }
            });
        } catch (Enough enough) {
            // The other rows are read once the layout is known.
        }
    }

    private double number(DataTable.Row row, Column column) {
        try {
            return row.numberOrGap(column);
        } catch (InputException word) {
            worded.set(column.index());
            return Double.NaN;
        }
    }

    double[] firstRow() {
        return rows.isEmpty() ? new double[0] : rows.get(0);
    }

    /** The column's numbers, without its gaps. */
    double[] values(Heading heading) {
        return rows.stream()
                .mapToDouble(row -> row[heading.column().index()])
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    boolean hasOnlyWords(Heading heading) {
        return worded.get(heading.column().index()) && values(heading).length == 0;
    }

    /** Whether the column could tell tracks apart: it has words, or whole numbers. */
    boolean labels(Heading heading) {
        double[] values = values(heading);
        return !heading.column().hasSiUnit()
                && (values.length == 0 ? worded.get(heading.column().index()) : areWhole(values));
    }

    static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    static boolean rise(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    /** Whether three values or more rise in equal steps, to within 2%. */
    static boolean riseEvenly(double[] values) {
        return values.length > 2
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - (values[1] - values[0]))
                                < 0.02 * (values[1] - values[0]));
    }

    /** Whether the values are whole numbers, three or more of which differ, with mostly 1 from each to the next. */
    static boolean count(double[] values) {
        double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
        return areWhole(values)
                && distinct.length > 2
                && distinct[distinct.length - 1] - distinct[0] < 1.5 * (distinct.length - 1);
    }
}

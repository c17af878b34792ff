package org.nelsonsim.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Row;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Spelling;

/** Arrays with the same number of rows, side by side. */
final class ArrayTable implements DataTable {
    private final String place;
    private final String name;
    private final String dialect;
    private final boolean matrix;
    private final int rows;
    private final OptionalDouble interval;
    private final List<Column> columns = new ArrayList<>();
    private final List<Values> values = new ArrayList<>();

    private record Values(Cells cells, int index, IntToDoubleFunction numbers) {}

    private final class Cursor implements Row {
        private int row;

        @Override
        public long line() {
            return row + 1L;
        }

        @Override
        public String text(Column column) {
            Values source = values.get(column.index());
            return source.cells().isSingle(source.index())
                    ? Element.text(source.numbers().applyAsDouble(row))
                    : source.cells().text(row, source.index());
        }

        @Override
        public double numberOrGap(Column column) {
            double number = values.get(column.index()).numbers().applyAsDouble(row);
            if (!Double.isFinite(number) && !text(column).isEmpty()) {
                throw fault(Spelling.quoted(text(column)) + " in " + column
                        + " is not a finite number. Correct it, or remove the row.");
            }
            return number;
        }

        @Override
        public InputException fault(String message) {
            return ArrayTable.this.fault(line(), message);
        }
    }

    /** @param place the file, for messages */
    ArrayTable(String place, String format, String name, List<Variable.Array> arrays) {
        this.place = place;
        this.name = name;
        dialect = name.isEmpty() ? format : format + " " + Spelling.quoted(name);
        matrix = arrays.size() == 1 && arrays.get(0).isMatrix();
        rows = (int) arrays.get(0).rows();
        for (Variable.Array array : arrays) {
            Cells cells = array.cells().get();
            for (int i = 0; i < array.columns(); i++) {
                int index = i;
                IntToDoubleFunction stored = row -> cells.number(row, index);
                values.add(new Values(cells, i, cells.isSingle(i) ? SinglePrecision.restored(stored, rows) : stored));
                columns.add(new Column(columns.size(), labels(array, i, arrays.size() > 1)));
            }
        }
        List<OptionalDouble> intervals = arrays.stream()
                .map(array -> array.header().interval())
                .distinct()
                .toList();
        if (intervals.stream().filter(OptionalDouble::isPresent).count() > 1) {
            throw new InputException(place + ": the arrays of " + dialect
                    + " have different sample rates. Name one of them with " + Datasets.OPTION + ".");
        }
        interval = intervals.size() == 1 ? intervals.get(0) : OptionalDouble.empty();
    }

    /** As in [t; x]. Of tracks in columns, eight would start in rising order once in 40,320 files. */
    void refuseTimesInFirstRow() {
        Cells cells = values.get(0).cells();
        if (matrix
                && columns.size() >= 8
                && IntStream.range(1, columns.size()).allMatch(i -> cells.number(0, i) > cells.number(0, i - 1))) {
            throw headerFault(
                    Datasets.transposable(name, rows + " x " + columns.size(), "and its first row rises as times do"));
        }
    }

    private static List<String> labels(Variable.Array array, int index, boolean amongOthers) {
        List<String> units = array.header().units();
        String unit = units.isEmpty() ? "" : units.get(Math.min(index, units.size() - 1));
        String name = !array.header().names().isEmpty()
                ? array.header().names().get(index)
                // NumPy calls an array that has no name arr_0.
                : array.name().matches("(arr_\\d+)?")
                        ? ""
                        : array.columns() == 1 ? array.name() : amongOthers ? array.name() + (index + 1) : "";
        String label = unit.isEmpty() || name.matches(".*[)\\]]") ? name : (name + " (" + unit + ")").strip();
        return label.isEmpty() ? List.of() : List.of(label);
    }

    @Override
    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    @Override
    public String dialect() {
        return dialect;
    }

    @Override
    public void forEach(Consumer<Row> consumer) {
        Cursor cursor = new Cursor();
        for (; cursor.row < rows; cursor.row++) {
            consumer.accept(cursor);
        }
    }

    @Override
    public OptionalDouble interval() {
        return interval;
    }

    @Override
    public InputException fault(long line, String message) {
        return new InputException(place + ": row " + line + ": " + message);
    }

    @Override
    public InputException headerFault(String message) {
        return new InputException(place + ": " + message);
    }
}

package org.nelsonsim.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.store.Content;

/** Named columns, as CSV. A missing value or a NaN is an empty cell. */
public final class Table implements Content {
    private final int rows;
    private final List<String> names = new ArrayList<>();
    private final List<IntFunction<@Nullable Object>> columns = new ArrayList<>();

    public Table(int rows) {
        this.rows = rows;
    }

    public Table column(String name, IntFunction<@Nullable Object> cells) {
        names.add(name);
        columns.add(cells);
        return this;
    }

    public Table column(String name, double[] values) {
        return column(name, row -> values[row]);
    }

    public Table column(String name, Optional<double[]> values) {
        return values.isPresent() ? column(name, values.get()) : column(name, row -> "");
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream);
        csv.writeRecord(names.stream().map(Table::cell).toList());
        String[] cells = new String[columns.size()];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < cells.length; column++) {
                cells[column] = cell(columns.get(column).apply(row));
            }
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    static String cell(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? Digits.exact(number.doubleValue()) : "";
        }
        String text = value == null ? "" : value.toString();
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
}

package org.nelsonsim.internal.table;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;

/** The current row of a text file. A line of plain characters is only marked at its cells, and not copied. */
final class TextRow implements DataTable.Row {
    private final DataTable table;
    private final Separator separator;
    private final NumberSyntax syntax;

    private long line;
    private String text = "";
    private int size;
    /** Where each cell starts and ends in the text. */
    private int[] bounds = new int[16];

    TextRow(DataTable table, Separator separator, NumberSyntax syntax) {
        this.table = table;
        this.separator = separator;
        this.syntax = syntax;
    }

    void moveTo(long number, String content) {
        line = number;
        text = content;
        size = 0;
        int start = 0;
        for (int i = 0; i < content.length(); i++) {
            char symbol = content.charAt(i);
            if (separator.separates(symbol)) {
                mark(start, i);
                start = i + 1;
            } else if (symbol == '"' || symbol > '~' || symbol < ' ') {
                hold(separator.split(content));
                return;
            }
        }
        mark(start, content.length());
    }

    private void mark(int from, int to) {
        while (from < to && text.charAt(from) == ' ') {
            from++;
        }
        while (from < to && text.charAt(to - 1) == ' ') {
            to--;
        }
        if (from < to || separator != Separator.BLANKS) {
            add(from, to);
        }
    }

    private void hold(List<String> cells) {
        text = String.join("", cells);
        size = 0;
        int start = 0;
        for (String cell : cells) {
            add(start, start + cell.length());
            start += cell.length();
        }
    }

    private void add(int from, int to) {
        if (2 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * size] = from;
        bounds[2 * size + 1] = to;
        size++;
    }

    int size() {
        return size;
    }

    /** The number of cells up to the last that is not empty. */
    int filled() {
        int count = size;
        while (count > 0 && bounds[2 * count - 2] == bounds[2 * count - 1]) {
            count--;
        }
        return count;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String text(Column column) {
        int index = column.index();
        return index < size ? text.substring(bounds[2 * index], bounds[2 * index + 1]) : "";
    }

    @Override
    public double numberOrGap(Column column) {
        int index = column.index();
        double plain = index < size ? syntax.parsePlain(text, bounds[2 * index], bounds[2 * index + 1]) : Double.NaN;
        return Double.isFinite(plain) ? plain : otherNumberOrGap(column);
    }

    private double otherNumberOrGap(Column column) {
        String cell = text(column);
        double number = syntax.parse(cell);
        if (!Double.isFinite(number) && !NumberSyntax.isMissing(cell)) {
            throw fault(Spelling.quoted(cell) + " in " + column + " is not a finite number"
                    + (NumberSyntax.isNumber(cell) && Double.isNaN(number)
                            ? " with this file's decimal mark. Use one mark throughout."
                            : ". Correct it, or remove the row; units belong in the header."));
        }
        return number;
    }

    @Override
    public InputException fault(String message) {
        return table.fault(line, message);
    }
}

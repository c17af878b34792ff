package org.nelsonsim.internal.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.units.Dimension;

/** Rows and columns from a user's file of any format. The rows are read as a stream. */
public interface DataTable {
    /** One row. It holds only until the next is read. */
    interface Row {
        /** Its line in a text file, or else its number from 1. */
        long line();

        String text(Column column);

        /** NaN where the cell is empty or marked as missing. */
        double numberOrGap(Column column);

        InputException fault(String message);

        default double number(Column column) {
            double number = numberOrGap(column);
            if (Double.isNaN(number)) {
                throw fault(column + " has no value. Fill it in, or remove the row.");
            }
            return number;
        }
    }

    List<Column> columns();

    /** How it is read, for a summary. */
    String dialect();

    void forEach(Consumer<Row> consumer);

    InputException fault(long line, String message);

    InputException headerFault(String message);

    /** The seconds from one row to the next, where the file's header states them. */
    default OptionalDouble interval() {
        return OptionalDouble.empty();
    }

    /** The column that a user names by its label; or, if no label fits, by its position from 1. */
    default Column column(String word) {
        List<Column> columns = columns();
        List<Column> named =
                columns.stream().filter(column -> column.isNamedBy(word)).toList();
        if (named.isEmpty() && word.matches("[1-9]\\d{0,5}")) {
            return columnAt(Integer.parseInt(word));
        }
        if (named.size() != 1) {
            throw headerFault((named.isEmpty() ? "there is no column " : "several columns are called ")
                    + Spelling.quoted(word) + ". Give the name or the number of one of: " + listing() + ".");
        }
        return named.get(0);
    }

    /**
     * The column that a user names as the time on the command line, where quotes do not tell a label from a position.
     * Labels that are numbers belong to tracks and channels, so a number is a position unless its label's column has a
     * unit of time.
     */
    default Column timeColumn(String word) {
        boolean position = word.matches("[1-9]\\d{0,5}")
                && columns().stream().noneMatch(column -> column.isNamedBy(word) && column.measures(Dimension.TIME));
        return position ? columnAt(Integer.parseInt(word)) : column(word);
    }

    /** The column at a position counted from 1, whatever the labels are. */
    default Column columnAt(long position) {
        if (position < 1 || position > columns().size()) {
            throw headerFault(
                    "there is no column " + position + ". Give the name or the number of one of: " + listing() + ".");
        }
        return columns().get((int) position - 1);
    }

    default String listing() {
        return columns().stream().limit(12).map(Column::toString).collect(Collectors.joining(", "))
                + (columns().size() > 12 ? ", and more" : "");
    }
}

package org.nelsonsim.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.InputException;

/** The lines of a text, where a quoted cell that runs over several lines makes them one. */
final class TextLines {
    /** What follows the # where a spreadsheet starts a row with #N/A, #DIV/0!, #WERT! or the #### of a narrow column. */
    private static final String ERROR_CELL =
            "N/A|(?:N/?[VDB]|[¡¿]?[\\p{Lu}\\d/_]{3,20}[!?]|#{2,255})[,;|\\t][,;|\\s\"]{0,99}[-−+.\\d#]";

    static final Pattern COMMENT = Pattern.compile("\\s*(?:#(?!" + ERROR_CELL + ")|%|//|!)++\\s*");

    private static final Pattern OPEN_CELL = Pattern.compile("(?:^|[,;|\\t]) *\"(?:[^\"]++|\"\")*+$");
    private static final Pattern TWO_NUMBERS =
            Pattern.compile("(?:^|[,;|\\t]) *[-+]?[\\d.][-+\\d.eE]*+ *[,;|\\t] *[-+]?[\\d.]");
    private static final int MOST_LINES_IN_A_CELL = 100;

    private final BufferedReader reader;
    private final Deque<String> ahead = new ArrayDeque<>();
    private long read;
    private long number;

    /** {@code tooLong} makes the refusal of a line, from its number. */
    TextLines(Reader source, LongFunction<InputException> tooLong) {
        reader = new BufferedReader(new BoundedLines(source, () -> tooLong.apply(read + 1)), 1 << 16);
    }

    /** Whether a line is a comment, or has only separators. */
    static boolean isSkipped(String line) {
        for (int i = 0; i < line.length(); i++) {
            char symbol = line.charAt(i);
            if (symbol > ' ' && ",;|\"\u00a0".indexOf(symbol) < 0) {
                return "#%/!".indexOf(symbol) >= 0 && COMMENT.matcher(line).lookingAt();
            }
        }
        return true;
    }

    /** The number, from 1, of the line on which the last result of {@link #next} starts. */
    long number() {
        return number;
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        String line = take();
        number = read - ahead.size();
        return line != null
                        && hasOddQuotes(line)
                        && OPEN_CELL.matcher(line).find()
                        && !COMMENT.matcher(line).lookingAt()
                ? joined(line)
                : line;
    }

    /** A quote that is still open at the next row of numbers was a stray one, and must not swallow that row. */
    private String joined(String first) throws IOException {
        Deque<String> rest = new ArrayDeque<>();
        long length = 0;
        for (String line = take(); line != null; line = take()) {
            rest.add(line);
            length += line.length();
            int quote = line.indexOf('"');
            if (TWO_NUMBERS.matcher(quote < 0 ? line : line.substring(0, quote)).find()
                    || rest.size() > MOST_LINES_IN_A_CELL
                    || length > BoundedLines.MOST_CHARACTERS) {
                break;
            }
            if (quote >= 0) {
                String whole = first + " " + String.join(" ", rest);
                if (!hasOddQuotes(whole)) {
                    return whole;
                }
            }
        }
        rest.descendingIterator().forEachRemaining(ahead::push);
        return first;
    }

    private @Nullable String take() throws IOException {
        if (!ahead.isEmpty()) {
            return ahead.pop();
        }
        String line = reader.readLine();
        read += line == null ? 0 : 1;
        return line;
    }

    private static boolean hasOddQuotes(String line) {
        boolean odd = false;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd;
    }
}

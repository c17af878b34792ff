package org.nelsonsim.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What stands between the cells of a line. Where two fit a file equally well, the earlier one is right. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    BLANKS(' '),
    COMMA(',');

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^ \\t]+");

    /** As many as the longest line can hold. FastCSV would stop at 16,384. */
    private static final int MOST_CELLS = BoundedLines.MOST_CHARACTERS + 1;

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    /** The separator under which most of the lines' cells are numbers. */
    static Separator of(List<String> lines) {
        return Collections.max(
                List.of(values()),
                Comparator.comparingDouble((Separator separator) -> Math.rint(4
                                * lines.stream().mapToDouble(separator::score).reduce(0, Double::sum)
                                / Math.max(1, lines.size())
                                * 10))
                        .thenComparing(Comparator.<Separator>naturalOrder().reversed()));
    }

    private double score(String line) {
        List<String> cells =
                split(line).stream().filter(cell -> !cell.isEmpty()).toList();
        long numbers = cells.stream()
                // Between blanks, the comma of "0, 1" is a separator and no decimal mark.
                .filter(cell -> NumberSyntax.isNumber(cell) && !(this == BLANKS && cell.endsWith(",")))
                .count();
        if (numbers == 1) {
            return cells.size() == 1 ? 0.5 : 0.2;
        }
        return numbers == 0 ? 0 : (double) numbers / cells.size();
    }

    /** Whether a character ends a cell. */
    boolean separates(char character) {
        return character == symbol || (this == BLANKS && character == '\t');
    }

    /** The cells, with no quotes and no blanks around them. */
    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        if (this == BLANKS) {
            WORD.matcher(line)
                    .results()
                    .forEach(word -> cells.add(word.group(1) != null ? word.group(1) : word.group()));
        } else {
            try {
                CsvReader.builder()
                        .fieldSeparator(symbol)
                        .trimWhitespacesAroundQuotes(true)
                        .build(StringArrayHandler.of(handler -> handler.maxFields(MOST_CELLS)), line)
                        .forEach(record -> Collections.addAll(cells, record));
            } catch (CsvParseException notQuotedThisWay) {
                return List.of(line);
            }
        }
        cells.replaceAll(Separator::plain);
        return cells;
    }

    /** The cell without the invisible and full-width characters that come with text from elsewhere. */
    private static String plain(String cell) {
        char[] symbols = cell.replace("\u200b", "").toCharArray();
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = symbols[i] == '\u00a0'
                    ? ' '
                    : symbols[i] >= '！' && symbols[i] <= '～' ? (char) (symbols[i] - '！' + '!') : symbols[i];
        }
        return new String(symbols).strip();
    }

    /** Between blanks, a label such as "Trap frequency (Hz)" ends at its bracket, or at a wider gap. */
    List<String> splitHeader(String line, int columns) {
        if (this == BLANKS) {
            for (String gap : List.of("\\s{2,}|\\t", "(?<=[)\\]])\\s+", "\\s*[,;]\\s*", "\\s+(?![(\\[\\s])")) {
                List<String> labels = List.of(line.strip().replace("\"", "").split(gap, -1));
                if (labels.size() == columns) {
                    return labels;
                }
            }
        }
        return split(line);
    }

    @Override
    public String toString() {
        return this == BLANKS ? "blanks" : name().toLowerCase(Locale.ROOT) + "s";
    }
}

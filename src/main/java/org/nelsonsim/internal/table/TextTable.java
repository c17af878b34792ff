package org.nelsonsim.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.ReaderFactory;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;

/**
 * A table of numbers as users save it. Its first lines tell the separator, the decimal mark and the
 * header; the rows are then read as a stream. What stays ambiguous is refused.
 */
public final class TextTable implements DataTable {
    public static final long MOST_BYTES = 1L << 30;
    private static final int HEAD_BYTES = BoundedLines.MOST_CHARACTERS;
    private static final int SAMPLED_LINES = 400;
    /** What follows the # where a spreadsheet starts a row with #N/A, #DIV/0!, #WERT! or the #### of a narrow column. */
    private static final String ERROR_CELL =
            "N/A|(?:N/?[VDB]|[¡¿]?[\\p{Lu}\\d/_]{3,20}[!?]|#{2,255})[,;|\\t][,;|\\s\"]{0,99}[-−+.\\d#]";

    private static final Pattern COMMENT = Pattern.compile("\\s*(?:#(?!" + ERROR_CELL + ")|%|//|!)++\\s*");

    private final String file;
    private final Path source;

    private final Separator separator;
    private final NumberSyntax numberSyntax;
    private final List<Column> columns;
    private final int firstLine;
    private int headerLine = 1;

    /** One row, with the line that it is on. */
    private final class TextRow implements Row {
        private final long line;
        private final List<String> cells;

        private TextRow(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        @Override
        public long line() {
            return line;
        }

        @Override
        public String text(Column column) {
            return column.index() < cells.size() ? cells.get(column.index()) : "";
        }

        @Override
        public double numberOrGap(Column column) {
            double number = numberSyntax.parse(text(column));
            if (!Double.isFinite(number) && !NumberSyntax.isMissing(text(column))) {
                throw fault(Spelling.quoted(text(column)) + " in " + column + " is not a finite number"
                        + (NumberSyntax.isNumber(text(column)) && Double.isNaN(number)
                                ? " with this file's decimal mark. Use one mark throughout."
                                : ". Correct it, or remove the row; units belong in the header."));
            }
            return number;
        }

        @Override
        public InputException fault(String message) {
            return TextTable.this.fault(line, message);
        }
    }

    /** Messages name {@code file}, and the bytes come from {@code source}: the same file, or a copy. */
    public TextTable(String file, Path source) {
        this.source = source;
        this.file = file;
        byte[] head = head();

        List<String> lines = new ArrayList<>(
                TextFile.decode(head, file).lines().limit(SAMPLED_LINES + 1).toList());
        if (lines.size() > 1 && (head.length == HEAD_BYTES || lines.size() > SAMPLED_LINES)) {
            lines.remove(lines.size() - 1);
        }
        // Of very wide rows a few are enough.
        while (lines.size() > 12 && lines.stream().mapToInt(String::length).sum() > 200_000) {
            lines.subList(lines.size() / 2, lines.size()).clear();
        }

        if (lines.size() == 1 && head.length == HEAD_BYTES) {
            throw tooLong(1);
        }
        separator = Separator.of(lines.stream().filter(line -> !isSkipped(line)).toList());
        List<List<String>> rows = lines.stream()
                .map(line -> isSkipped(line) ? List.<String>of() : separator.split(line))
                .toList();
        firstLine = firstData(rows) + 1;
        List<List<String>> data = rows.subList(firstLine - 1, rows.size());
        columns = columns(lines, data);
        numberSyntax = numberSyntax(data);
    }

    private byte[] head() {
        try (InputStream stream = Files.newInputStream(source)) {
            if (Files.size(source) > MOST_BYTES) {
                throw new InputException(file + ": the file is past the limit of 1 GB. Thin it out, or split it.");
            }
            return stream.readNBytes(HEAD_BYTES);
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
    }

    private static boolean isSkipped(String line) {
        return COMMENT.matcher(line).lookingAt()
                || line.chars().allMatch(symbol -> symbol <= ' ' || ",;|\"\u00a0".indexOf(symbol) >= 0);
    }

    /** The first row that has no words where the data have numbers, or that starts with a number and has no other words. */
    private int firstData(List<List<String>> rows) {
        List<String> typical = rows.stream()
                .filter(row -> row.size() > 1)
                .max(Comparator.comparingLong(TextTable::numbersIn))
                .orElse(List.of());
        for (int i = 0; i < rows.size() && numbersIn(typical) > 1; i++) {
            List<String> row = rows.get(i);
            boolean fits = IntStream.range(0, Math.min(row.size(), typical.size()))
                    .allMatch(j -> !NumberSyntax.isNumber(typical.get(j))
                            || NumberSyntax.isNumber(row.get(j))
                            || NumberSyntax.isMissing(row.get(j)));
            if (row.size() > 1
                    && (NumberSyntax.isNumber(row.get(0))
                            || (fits && !NumberSyntax.isNumber(typical.get(0)) && numbersIn(row) > 1))) {
                return withBrokenRows(rows, i);
            }
        }
        throw new InputException(
                file
                        + ":1: found no rows with two numbers or more. Save the table as text, with commas, semicolons, tabs or blanks between its cells, and units in the header only.");
    }

    /** A row just above the data that has numbers where they do is a broken row of data, unless it counts columns. */
    private static int withBrokenRows(List<List<String>> rows, int first) {
        List<String> data = rows.get(first);
        for (int i = first - 1; i >= 0; i--) {
            List<String> row = rows.get(i);
            List<String> numbers = IntStream.range(0, Math.min(row.size(), data.size()))
                    .filter(j -> NumberSyntax.isNumber(data.get(j)))
                    .mapToObj(row::get)
                    .filter(NumberSyntax::isNumber)
                    .toList();
            boolean counts = IntStream.range(0, numbers.size())
                            .allMatch(j -> numbers.get(j)
                                    .equals(Integer.toString(j + (numbers.get(0).equals("0") ? 0 : 1))))
                    && !row.isEmpty()
                    && new Column(0, List.of(row.get(0))).isCalled(Column.TIME_NAMES + "|frames?");
            if (row.size() == data.size() && !numbers.isEmpty() && !counts) {
                first = i;
            } else if (!row.isEmpty()) {
                break;
            }
        }
        return first;
    }

    private static long numbersIn(List<String> row) {
        return row.stream().filter(NumberSyntax::isNumber).count();
    }

    private static int filled(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size;
    }

    /** The header is the run of lines just above the data that have a label for each column. */
    private List<Column> columns(List<String> lines, List<List<String>> data) {
        int width = filled(data.get(0));
        List<List<String>> header = new ArrayList<>();
        for (int i = firstLine - 2; i >= 0; i--) {
            String line = lines.get(i);
            Matcher comment = COMMENT.matcher(line);
            List<String> labels =
                    separator.splitHeader(comment.lookingAt() ? line.substring(comment.end()) : line, width);
            if (filled(labels) == 0 || line.matches("[-=\\s|,;+#]+")) {
                if (header.isEmpty()) {
                    continue;
                }
                break;
            }
            boolean fits = labels.size() >= width
                    && (header.isEmpty()
                            ? filled(labels) > 1 && (separator != Separator.BLANKS || labels.size() == width)
                            : labels.size() == header.get(0).size() && filled(labels) >= filled(header.get(0)));
            if (!fits) {
                if (header.isEmpty() && comment.lookingAt()) {
                    continue;
                }
                if (header.isEmpty() && filled(labels) > 1 && separator != Separator.BLANKS) {
                    throw ragged(firstLine, data.get(0), labels.size());
                }
                break;
            }
            headerLine = i + 1;
            header.add(0, labels);
        }
        int count = header.isEmpty()
                ? data.stream()
                        .mapToInt(row -> row == data.get(0) || separator != Separator.COMMA ? filled(row) : 0)
                        .max()
                        .orElseThrow()
                : Math.max(width, filled(header.get(0)));
        return IntStream.range(0, count)
                .mapToObj(index -> new Column(
                        index, header.stream().map(labels -> labels.get(index)).toList()))
                .toList();
    }

    private InputException ragged(long line, List<String> cells, int expected) {
        boolean commas = separator == Separator.COMMA && cells.stream().noneMatch(cell -> cell.contains("."));
        return fault(
                line,
                "line " + line + " has " + filled(cells) + " cells and the header has " + expected + ". "
                        + (commas
                                ? "These look like decimal commas: save it with semicolons or tabs."
                                : "Give every row the same cells."));
    }

    private NumberSyntax numberSyntax(List<List<String>> data) {
        NumberSyntax point = new NumberSyntax(false);
        NumberSyntax comma = new NumberSyntax(true);
        List<String> cells = data.stream()
                .flatMap(List::stream)
                .filter(NumberSyntax::isNumber)
                .toList();
        long needPoint =
                cells.stream().filter(cell -> Double.isNaN(comma.parse(cell))).count();
        long needComma =
                cells.stream().filter(cell -> Double.isNaN(point.parse(cell))).count();
        if (needPoint + needComma == 0) {
            cells.stream()
                    .filter(cell -> cell.contains(",") || (separator == Separator.SEMICOLON && cell.contains(".")))
                    .findFirst()
                    .ifPresent(cell -> {
                        throw fault(
                                firstLine,
                                "in numbers such as " + cell
                                        + " the mark may be a decimal one or may group thousands. Save them with more digits, or with no grouping.");
                    });
        }
        return needComma > needPoint ? comma : point;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public String dialect() {
        return separator + (numberSyntax.decimalComma() ? ", decimal commas" : "");
    }

    @Override
    public void forEach(Consumer<Row> consumer) {
        AtomicLong lines = new AtomicLong();
        try (Reader decoded = ReaderFactory.createBufferedReader(source.toFile(), StandardCharsets.UTF_8);
                BufferedReader reader =
                        new BufferedReader(new BoundedLines(decoded, () -> tooLong(lines.get() + 1)), 1 << 16)) {
            for (String text = reader.readLine(); text != null; text = reader.readLine()) {
                long line = lines.incrementAndGet();
                if (line >= firstLine && !isSkipped(text)) {
                    List<String> cells = separator.split(text);
                    // Between blanks a missing cell leaves no trace, and the rest would slip into the wrong columns.
                    if (filled(cells) > columns.size()
                            || (separator == Separator.BLANKS && cells.size() < columns.size())) {
                        throw ragged(line, cells, columns.size());
                    }
                    consumer.accept(new TextRow(line, cells));
                }
            }
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
    }

    private InputException tooLong(long line) {
        return fault(
                line,
                "this line is past the limit of 4 MB. Check the file's line ends, or give each track rows of its own.");
    }

    @Override
    public InputException fault(long line, String message) {
        return new InputException(file + ":" + line + ": " + message);
    }

    @Override
    public InputException headerFault(String message) {
        return fault(headerLine, message);
    }
}

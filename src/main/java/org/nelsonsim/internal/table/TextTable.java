package org.nelsonsim.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UnicodeBOMInputStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.units.Unit;

/**
 * A table of numbers as users save it. Its first lines tell the separator, the decimal mark and the
 * header; the rows are then read as a stream. What stays ambiguous is refused.
 */
public final class TextTable implements DataTable {
    /** Room for 1e8 frames, each in a row as long as TrackMate's. */
    public static final long MOST_BYTES = 32L << 30;

    private static final int HEAD_BYTES = BoundedLines.MOST_CHARACTERS;
    private static final int SAMPLED_LINES = 400;
    /** In a file of one column, these lines are rows: pandas' empty cell, and a spreadsheet's error. */
    private static final Pattern LONE_CELL = Pattern.compile("\"\"|#[¡¿]?[\\p{Lu}\\d/_]{3,20}[!?]");
    /** Whole numbers are not written as -0, or with a 0 in front. */
    private static final Pattern ONLY_DECIMAL = Pattern.compile("[-−]0,.*|[-−+]?(0|[1-9]\\d*),0\\d.*");

    private final String file;
    private final Path source;
    private final Charset charset;

    /** The numbers of the sampled lines in the file. */
    private final List<Long> lineNumbers = new ArrayList<>();

    private final Separator separator;
    private final NumberSyntax numberSyntax;
    private final List<Column> columns;
    private final FirstRow first;
    private final long firstLine;
    private final Optional<TimeBase> timeBase;
    private long headerLine = 1;
    private long emptyRows;

    /** Messages name {@code file}, and the bytes come from {@code source}: the same file, or a copy. */
    public TextTable(String file, Path source) {
        this.source = source;
        this.file = file;
        byte[] head = head();
        charset = TextFile.charset(head, file);
        List<String> lines = sample(head);
        separator = separator(lines);
        List<List<String>> rows = lines.stream()
                .map(line -> TextLines.isSkipped(line) ? List.<String>of() : separator.split(line))
                .toList();
        first = FirstRow.find(rows, separator)
                .orElseThrow(
                        () -> fault(
                                1,
                                "found no rows of numbers. Save the table as text, with commas, semicolons, tabs or blanks between its cells, and units in the header only."));
        firstLine = lineNumbers.get(first.index());
        List<List<String>> data = rows.subList(first.index(), rows.size());
        timeBase = TimeBase.find(rows, first.index());
        columns = columns(lines, data).stream()
                .limit(timeBase.map(TimeBase::width)
                        .filter(width -> width >= filled(data.get(0)))
                        .orElse(Integer.MAX_VALUE))
                .toList();
        if (first.doubt() == FirstRow.Doubt.UNDECIDED && !isLabelled()) {
            throw fault(
                    firstLine,
                    "this line counts the columns, so it may be a header or data. If it is a header, remove it; if it is data, put a line of names above it.");
        }
        numberSyntax = numberSyntax(data);
    }

    private boolean isLabelled() {
        return !columns.get(0).labels().isEmpty();
    }

    private List<String> sample(byte[] head) {
        TextLines text = new TextLines(new StringReader(TextFile.decode(head, file)), this::tooLong);
        List<String> lines = new ArrayList<>();
        try {
            for (String line = text.next(); line != null && lines.size() <= SAMPLED_LINES; line = text.next()) {
                lines.add(line);
                lineNumbers.add(text.number());
            }
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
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
        return lines;
    }

    /** Lines such as "84,5" are two whole numbers, or one with a decimal comma. */
    private Separator separator(List<String> lines) {
        List<String> kept =
                lines.stream().filter(line -> !TextLines.isSkipped(line)).toList();
        Separator best = Separator.of(kept);
        int[] numeric = IntStream.range(0, lines.size())
                .filter(i -> !TextLines.isSkipped(lines.get(i)))
                .filter(i -> best.split(lines.get(i)).stream().limit(1).anyMatch(NumberSyntax::isNumber))
                .toArray();
        List<String> data =
                Arrays.stream(numeric).mapToObj(i -> lines.get(i).strip()).toList();
        // A title with a number in it does not make blanks the separator of one column.
        if (best == Separator.BLANKS
                && 2
                                * data.stream()
                                        .filter(line -> best.split(line).size() == 1)
                                        .count()
                        > data.size()) {
            return Separator.TAB;
        }
        if (best != Separator.COMMA
                || data.isEmpty()
                || !data.stream().allMatch(line -> line.matches("[-−+]?\\d+(,\\d+)?([eE][-+]?\\d+)?"))) {
            return best;
        }
        Optional<String> header = lines.subList(0, numeric[0]).stream()
                .filter(line -> !line.isBlank())
                .reduce((earlier, later) -> later);
        List<String> firstCells =
                data.stream().map(line -> line.replaceFirst(",.*", "")).toList();
        boolean sorted = FirstRow.isSorted(firstCells.stream());
        boolean times = sorted
                && firstCells.stream()
                                .map(cell -> NumberSyntax.either(cell) + 0.0)
                                .distinct()
                                .count()
                        == data.size();
        if (header.filter(line -> line.contains(",")).isPresent()) {
            return best;
        }
        if (lines.get(numeric[0]).startsWith("\t")
                && header.filter(line -> line.contains("\t")).isPresent()) {
            return Separator.TAB;
        }
        if (!times && data.stream().anyMatch(ONLY_DECIMAL.asMatchPredicate())) {
            return Separator.TAB;
        }
        if (sorted) {
            return best;
        }
        if (header.isPresent()) {
            return Separator.TAB;
        }
        throw fault(
                lineNumbers.get(numeric[0]),
                data.get(0)
                        + " may be two numbers, or one with a decimal comma. Put a line above it with a name for each column.");
    }

    private byte[] head() {
        try (InputStream stream = Files.newInputStream(source)) {
            if (Files.size(source) > MOST_BYTES) {
                throw new InputException(file + ": the file is past the limit of 32 GB. Thin it out, or split it.");
            }
            return stream.readNBytes(HEAD_BYTES);
        } catch (IOException failure) {
            throw TextFile.unreadable(source, failure);
        }
    }

    /** The number of cells up to the last that is not empty. */
    static int filled(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size;
    }

    /** The header is the run of lines just above the data that have a label for each column. */
    private List<Column> columns(List<String> lines, List<List<String>> data) {
        int width = filled(data.get(0));
        boolean single = data.stream().allMatch(row -> filled(row) < 2);
        List<List<String>> header = new ArrayList<>();
        for (int i = first.index() - 1; i >= 0; i--) {
            String line = lines.get(i);
            Matcher comment = TextLines.COMMENT.matcher(line);
            List<String> labels =
                    separator.splitHeader(comment.lookingAt() ? line.substring(comment.end()) : line, width);
            if (filled(labels) == 0 || line.matches("[-=\\s|,;+#]+")) {
                // In a narrow table, a line beyond a gap that happens to fit is more likely a title.
                if (header.isEmpty()
                        || (filled(labels) == 0
                                && !comment.lookingAt()
                                && separator != Separator.BLANKS
                                && (header.get(0).size() > 3
                                        || isUnit(header.get(0).get(0))))) {
                    continue;
                }
                break;
            }
            if (single && LONE_CELL.matcher(line).matches()) {
                continue;
            }
            boolean fits = labels.size() >= width
                    && (header.isEmpty()
                            ? (filled(labels) > 1 || single || namesIndex(lines, i, labels))
                                    && (separator != Separator.BLANKS || labels.size() == width)
                            : labels.size() == header.get(0).size() && filled(labels) >= filled(header.get(0)));
            if (!fits) {
                if (header.isEmpty() && comment.lookingAt()) {
                    continue;
                }
                if (header.isEmpty() && filled(labels) > 1 && separator != Separator.BLANKS) {
                    throw ragged(firstLine, lines.get(first.index()), labels.size());
                }
                break;
            }
            headerLine = lineNumbers.get(i);
            header.add(0, labels);
            // Above one column a title fits as well as a label, so only a unit has another label above it.
            if (filled(labels) == 1 && single && !isUnit(labels.get(0))) {
                break;
            }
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

    private static boolean isUnit(String label) {
        return label.matches("[(\\[].*[)\\]]|[sm]")
                || (label.length() > 1 && Unit.parse(label).isPresent());
    }

    /** Below the columns' labels, pandas gives the name of the index a row of its own. */
    private boolean namesIndex(List<String> lines, int index, List<String> labels) {
        return index > 0 && labels.size() > 1 && filled(separator.split(lines.get(index - 1))) == labels.size();
    }

    private InputException ragged(long line, String text, int expected) {
        List<String> cells = separator.split(text);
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
        return (columns.size() == 1 ? "one column" : separator)
                + (numberSyntax.decimalComma() ? ", decimal commas" : "")
                + (first.doubt() == FirstRow.Doubt.TAKEN_AS_HEADER ? ", numbers as labels" : "")
                + (first.doubt() == FirstRow.Doubt.TAKEN_AS_DATA && !isLabelled()
                        ? ", line " + firstLine + " as data and not as labels"
                        : "")
                + (emptyRows > 0 ? ", " + emptyRows + (emptyRows > 1 ? " empty rows" : " empty row") + " skipped" : "");
    }

    @Override
    public OptionalDouble interval() {
        return timeBase.stream().mapToDouble(TimeBase::seconds).findAny();
    }

    @Override
    public void forEach(Consumer<Row> consumer) {
        TextRow row = new TextRow(this, separator, numberSyntax);
        int width = columns.size();
        long empty = 0;
        try (InputStream bytes = Files.newInputStream(source);
                Reader decoded = new InputStreamReader(new UnicodeBOMInputStream(bytes), charset)) {
            TextLines lines = new TextLines(decoded, this::tooLong);
            for (String text = lines.next(); text != null; text = lines.next()) {
                boolean skipped = TextLines.isSkipped(text);
                if (skipped && width == 1 && LONE_CELL.matcher(text).matches()) {
                    skipped = lines.number() <= headerLine && isLabelled();
                } else if (lines.number() < firstLine) {
                    continue;
                }
                if (skipped) {
                    empty += TextLines.COMMENT.matcher(text).lookingAt() ? 0 : 1;
                    continue;
                }
                row.moveTo(lines.number(), text);
                // Between blanks a missing cell leaves no trace, and the rest would slip into the wrong columns.
                if (row.filled() > width || (separator == Separator.BLANKS && row.size() < width)) {
                    throw ragged(lines.number(), text, width);
                }
                emptyRows = Math.max(emptyRows, empty);
                consumer.accept(row);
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

package org.nelsonsim.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.table.TextTable;
import org.nelsonsim.internal.text.Spelling;

/** Excel's .xlsx. A sheet is written out as text, line for row, so that titles, headers and units follow the rules of CSV. */
final class ExcelFile {
    private static final long MOST_SHEET_BYTES = 1L << 30;
    /** The library keeps the shared strings and the styles on the heap. */
    private static final long MOST_OTHER_BYTES = 32L << 20;

    private static final int MOST_ROWS = 1 << 20;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|General");
    private static final Pattern CLOCK = Pattern.compile("[ymdhs]");

    private ExcelFile() {}

    /** The part of a sheet that holds values. */
    private record Extent(Sheet sheet, int rows, int firstColumn, int columns, boolean numbers) {
        @Override
        public String toString() {
            return Spelling.quoted(sheet.getName()) + " (" + rows + " x " + columns + ")";
        }
    }

    static DataTable open(String file, Path source, ZipFile zip, Optional<String> dataset) throws IOException {
        requireWithinLimits(file, zip);
        ReadingOptions options = new ReadingOptions(zip.getEntry("xl/styles.xml") != null, true);
        try (ReadableWorkbook workbook = new ReadableWorkbook(source.toFile(), options)) {
            Extent extent = choose(file, workbook.getSheets().toList(), dataset);
            String name = Spelling.quoted(extent.sheet().getName());
            String place = file + ", sheet " + name;
            requireCalculated(place, zip, extent.sheet());
            Path text = Files.createTempFile("nelson", ".tsv");
            text.toFile().deleteOnExit();
            write(place, extent, text);
            return new SheetTable("Excel, sheet " + name, new TextTable(place, text), text);
        }
    }

    private static void requireWithinLimits(String file, ZipFile zip) throws IOException {
        List<? extends ZipEntry> parts = zip.stream()
                .filter(entry -> entry.getName().matches("(?i).*\\.(xml|rels)")
                        && !entry.getName().matches("xl/(calcChain|charts/|drawings/|pivot).*"))
                .toList();
        Map<Boolean, Long> bytes = parts.stream()
                .collect(Collectors.partitioningBy(
                        entry -> entry.getName().contains("worksheets/"), Collectors.summingLong(ZipEntry::getSize)));
        if (bytes.getOrDefault(true, 0L) > MOST_SHEET_BYTES || bytes.getOrDefault(false, 0L) > MOST_OTHER_BYTES) {
            throw new InputException(
                    file
                            + ": the workbook would unpack past the limit of 1 GB of sheets, or 32 MB of text and styles. Save the sheet as CSV.");
        }
        // The sizes above are only what the archive claims.
        for (ZipEntry part : parts) {
            try (java.util.zip.CheckedInputStream stream =
                    new java.util.zip.CheckedInputStream(zip.getInputStream(part), new java.util.zip.CRC32())) {
                stream.skipNBytes(part.getSize());
                if (stream.read() >= 0 || stream.getChecksum().getValue() != part.getCrc()) {
                    throw new IOException("wrong size or checksum");
                }
            }
        }
    }

    /** Python's writers leave every formula empty or 0, and ask Excel to calculate the workbook when it is opened. */
    private static void requireCalculated(String place, ZipFile zip, Sheet sheet) throws IOException {
        try (InputStream book = zip.getInputStream(zip.getEntry("xl/workbook.xml"))) {
            if (!new String(book.readAllBytes(), java.nio.charset.StandardCharsets.UTF_8)
                    .contains("fullCalcOnLoad=\"1\"")) {
                return;
            }
        }
        try (Stream<Row> rows = sheet.openStream()) {
            Map<Boolean, Optional<Cell>> first = rows.flatMap(Row::stream)
                    .filter(cell -> cell != null && cell.getType() == CellType.FORMULA)
                    .collect(Collectors.groupingBy(
                            cell -> raw(cell).matches("0?"), Collectors.reducing((earlier, later) -> earlier)));
            Optional<Cell> unsaved = first.getOrDefault(true, Optional.empty());
            if (unsaved.isPresent() && !first.containsKey(false)) {
                throw new InputException(place + ": the formula in "
                        + unsaved.get().getAddress()
                        + " has no saved value. Open the workbook in Excel, and save it.");
            }
        }
    }

    private static Extent choose(String file, List<Sheet> sheets, Optional<String> dataset) throws IOException {
        for (Sheet sheet : sheets) {
            if (dataset.filter(sheet.getName()::equalsIgnoreCase).isPresent()) {
                return extent(sheet);
            }
        }
        List<Extent> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            Optional.of(extent(sheet)).filter(Extent::numbers).ifPresent(filled::add);
        }
        if (filled.isEmpty()) {
            throw new InputException(file + ": no sheet holds numbers. Is it the right file?");
        }
        if (filled.size() > 1 || dataset.isPresent()) {
            throw new InputException(file + ": "
                    + dataset.map(name -> "there is no sheet " + Spelling.quoted(name))
                            .orElse("several sheets hold numbers")
                    + ". Name one with " + Datasets.OPTION + ": "
                    + filled.stream().map(Extent::toString).collect(Collectors.joining(", ")) + ".");
        }
        return filled.get(0);
    }

    private static Extent extent(Sheet sheet) throws IOException {
        int count = 0;
        int first = Integer.MAX_VALUE;
        int last = -1;
        boolean numbers = false;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                boolean filled = false;
                for (Cell cell : each.next()) {
                    if (cell != null
                            && (cell.getType() == CellType.FORMULA || !raw(cell).isEmpty())) {
                        filled = true;
                        first = Math.min(first, cell.getColumnIndex());
                        last = Math.max(last, cell.getColumnIndex());
                        numbers = numbers || raw(cell).matches("|[-+−]?[\\d.,]+([eE][-+]?\\d+)?");
                    }
                }
                count += filled ? 1 : 0;
            }
        }
        return last < 0
                ? new Extent(sheet, 0, 0, 0, false)
                : new Extent(sheet, count, first, last - first + 1, numbers);
    }

    private static void write(String place, Extent extent, Path text) throws IOException {
        if ((long) extent.rows() * (extent.columns() - 1) > Datasets.MOST_FRAMES) {
            throw new InputException(place + ": its " + extent.rows() + " x " + extent.columns()
                    + " cells are past the limit of 1e8 frames. Keep only the table on the sheet.");
        }
        Map<String, Boolean> clocks = new HashMap<>();
        try (Stream<Row> rows = extent.sheet().openStream();
                Writer writer = Files.newBufferedWriter(text)) {
            // The byte order mark states the encoding.
            writer.write('\ufeff');
            int line = 1;
            long written = 0;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
                Row row = each.next();
                for (; line < Math.min(row.getRowNum(), MOST_ROWS); line++) {
                    writer.write('\n');
                }
                for (int i = 0; i < extent.columns() && row.getPhysicalCellCount() > 0; i++) {
                    String value = row.getOptionalCell(extent.firstColumn() + i)
                            .map(cell -> text(cell, clocks))
                            .orElse("");
                    // One shared string may stand in every cell.
                    written += value.length() + 1;
                    if (written > MOST_SHEET_BYTES) {
                        throw new InputException(
                                place + ": the sheet would unpack past the limit of 1 GB. Keep only the table on it.");
                    }
                    writer.write(i == 0 ? value : "\t" + value);
                }
                writer.write('\n');
            }
        }
    }

    private static String raw(Cell cell) {
        return Objects.requireNonNullElse(cell.getRawValue(), "").strip();
    }

    private static String text(Cell cell, Map<String, Boolean> clocks) {
        if (cell.getValue() instanceof java.math.BigDecimal) {
            // Excel counts dates and times in days, which must not pass for seconds.
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
            return clocks.computeIfAbsent(format, ExcelFile::isClock) ? "date " + cell.asDate() : raw(cell);
        }
        String text = raw(cell);
        text = text.substring(0, Math.min(text.length(), 200)).replaceAll("\\p{Cntrl}", " ");
        return text.contains("\"") ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
    }

    private static boolean isClock(String format) {
        return CLOCK.matcher(LITERAL.matcher(format).replaceAll("").toLowerCase(Locale.ROOT))
                .find();
    }
}

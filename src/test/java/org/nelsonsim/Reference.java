package org.nelsonsim;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One row of a CSV file, by column. */
public record Reference(Map<String, String> cells) {
    /** The rows of a table in {@code validation/reference}. */
    public static List<Reference> table(String name) {
        return read(Path.of("validation", "reference", name + ".csv"));
    }

    public static List<Reference> read(Path file) {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().map(row -> new Reference(row.getFieldsAsMap())).toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public String text(String column) {
        return Objects.requireNonNull(cells.get(column), column);
    }

    public double get(String column) {
        return Double.parseDouble(text(column));
    }
}

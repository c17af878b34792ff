package org.nelsonsim.internal.suite;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.TextFile;

/** Reads a reference table: plain CSV under a header. */
final class ReferenceRows {
    private ReferenceRows() {}

    /** Each row's cells by column, under its line number. */
    static Map<Long, Map<String, String>> read(Path file) {
        List<CsvRecord> records;
        try {
            records = CsvReader.builder().ofCsvRecord(TextFile.read(file)).stream()
                    .toList();
        } catch (CsvParseException fault) {
            throw new InputException(
                    file + ": the rows differ in length. Save the table with commas between cells and decimal points.");
        }
        if (records.size() < 2) {
            throw new InputException(file + ": the table has no rows under its header. Add one.");
        }
        Map<Long, Map<String, String>> rows = new LinkedHashMap<>();
        for (CsvRecord record : records.subList(1, records.size())) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (int column = 0; column < record.getFieldCount(); column++) {
                cells.put(
                        records.get(0).getField(column).strip(),
                        record.getField(column).strip());
            }
            rows.put(record.getStartingLineNumber(), cells);
        }
        return rows;
    }
}

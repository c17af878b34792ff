package org.nelsonsim.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users' files, saved again in other ordinary ways, keep their labels, their numbers and their time base. */
class SavedOtherwiseTest {
    private static final List<String> WITH_COMMAS = List.of(
            "df.csv",
            "dlc.csv",
            "keysight.csv",
            "rep.csv",
            "rigol.csv",
            "table-si.csv",
            "tracks-gaps.csv",
            "tracks-trackmate.csv",
            "tracks-trackpy.csv");
    private static final List<String> OTHERS = List.of(
            "awg.csv", "comma.lvm", "matrix.txt", "quoted.csv", "table-fortran.dat", "table-numpy.txt", "x-only.txt");

    private static final Map<String, UnaryOperator<String>> LINES = Map.of(
            "CRLF", text -> text.replace("\n", "\r\n"),
            "CR", text -> text.replace('\n', '\r'),
            "no last line end", String::stripTrailing,
            "byte order mark", text -> "\uFEFF" + text,
            "capitals", text -> text.toUpperCase(Locale.ROOT),
            "an empty row", text -> text.replaceFirst("\n", "\n\n") + "\n\n",
            "a title", text -> "Run 7 of 9\n\n" + text,
            // A comment with as many words as there are columns is NumPy's header.
            "comments", text -> "# exported after the run\n" + text + "# end\n");
    private static final Map<String, UnaryOperator<String>> CELLS = Map.of(
            "semicolons", text -> text.replace(',', ';'),
            "tabs", text -> text.replace(',', '\t'),
            "bars", text -> text.replace(',', '|'),
            "decimal commas", text -> text.replace(',', ';').replaceAll("(?<=\\d)\\.", ","),
            "a blank after each comma", text -> text.replace(",", ", "),
            "a last comma", text -> text.replace("\n", ",\n"),
            "quotes", text -> text.replaceAll("[^,\n]+", "\"$0\""));

    @TempDir
    Path folder;

    static Stream<String> files() {
        return Stream.concat(WITH_COMMAS.stream(), OTHERS.stream());
    }

    @ParameterizedTest
    @MethodSource("files")
    void theTableIsTheSame(String name) throws IOException {
        String text = Files.readString(Path.of("validation", "inputs", name))
                .lines()
                .limit(50)
                .collect(Collectors.joining("\n", "", "\n"));
        List<String> original = read(text, StandardCharsets.UTF_8);
        Map<String, UnaryOperator<String>> changes = new TreeMap<>(LINES);
        if (WITH_COMMAS.contains(name)) {
            changes.putAll(CELLS);
        }
        for (Map.Entry<String, UnaryOperator<String>> change : changes.entrySet()) {
            assertThat(read(change.getValue().apply(text), StandardCharsets.UTF_8))
                    .as(change.getKey())
                    .isEqualTo(original);
        }
        for (String encoding : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252")) {
            assertThat(read(text, Charset.forName(encoding))).as(encoding).isEqualTo(original);
        }
    }

    /** One column alone cannot tell its label from a title, so there only the unit counts. */
    private List<String> read(String text, Charset charset) throws IOException {
        DataTable table = new TextTable("saved", Files.writeString(folder.resolve("saved"), text, charset));
        List<String> found = new ArrayList<>(List.of(table.interval().toString()));
        for (Column column : table.columns()) {
            found.add(((table.columns().size() > 1 ? column.labels() : "") + " " + column.unit())
                    .toLowerCase(Locale.ROOT));
        }
        table.forEach(row -> table.columns().stream()
                .filter(column -> NumberSyntax.isNumber(row.text(column)))
                .forEach(column -> found.add(column.index() + ": " + row.numberOrGap(column))));
        return found;
    }
}

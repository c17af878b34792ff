package org.nelsonsim.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** The files come from validation/inputs/formats/write.py. */
class DataFilesTest {
    private static final Path FOLDER = Path.of("validation/inputs/formats");

    @TempDir
    Path scratch;

    static List<String> sameData() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("same-"))
                    .sorted()
                    .toList();
        }
    }

    private static DataTable open(String name, String... dataset) {
        return open(FOLDER.resolve(name), dataset);
    }

    private static DataTable open(Path file, String... dataset) {
        return DataFiles.open(
                file.getFileName().toString(),
                file,
                Stream.of(dataset).filter(Objects::nonNull).findFirst());
    }

    private static List<List<Double>> numbers(DataTable table) {
        List<List<Double>> rows = new ArrayList<>();
        table.forEach(
                row -> rows.add(table.columns().stream().map(row::numberOrGap).toList()));
        return rows;
    }

    private static List<Double> column(DataTable table, String name) {
        return numbers(table).stream()
                .map(row -> row.get(table.column(name).index()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("sameData")
    void everyFormatGivesTheNumbersOfTheCsv(String name) {
        assertThat(numbers(open(name))).hasSize(41).isEqualTo(numbers(open("same.csv")));
    }

    @ParameterizedTest
    @MethodSource("sameData")
    void aCutOffFileIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FOLDER.resolve(name));
        for (int length : new int[] {0, 5, 60, bytes.length / 2, bytes.length - 9}) {
            Path cut = Files.write(
                    Files.createDirectory(scratch.resolve("to" + length)).resolve(name), Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> numbers(open(cut)), "%d bytes", length)
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(name)
                    .hasMessageContaining("cut off");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "same-plain.npy,,", "same-compressed.npz,,", "same-matrix.mat,,", "same-matrix.h5,,",
        "same-structured.npy,t,x", "same-vectors.npz,t,x", "same-compressed.mat,t,x", "same-struct-7.3.mat,t,x",
        "same-compound.h5,t,x", "same-group.h5,t (ms),x (um)"
    })
    void columnsHaveTheLabelsThatTheFileGives(String name, String time, String position) {
        assertThat(open(name).columns())
                .extracting(Column::labels)
                .containsExactly(
                        Stream.ofNullable(time).toList(),
                        Stream.ofNullable(position).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"same-octave-7.mat", "same-compressed.npz", "same-vectors.npz"})
    void aChangedByteNeverChangesTheNumbersOfAFileWithChecksums(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FOLDER.resolve(name));
        List<List<Double>> same = numbers(open("same.csv"));
        int refused = 0;
        for (int at = 200; at < Math.min(bytes.length, 500); at += 3) {
            byte[] changed = bytes.clone();
            changed[at] ^= 4;
            try {
                assertThat(numbers(open(Files.write(scratch.resolve(name), changed))))
                        .isEqualTo(same);
            } catch (InputException damaged) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aSheetHasItsRowOfUnits() {
        DataTable table = open("same-by-hand.xlsx");
        assertThat(table.column("t").unit()).contains("ms");
        assertThat(table.column("x").unit()).contains("µm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"types.npz", "types.h5"})
    void everyTypeIsReadInBothByteOrders(String name) {
        DataTable table = open(name);
        assertThat(table.columns()).hasSize(22);
        for (Column column : table.columns()) {
            String code = column.labels().get(0);
            double range = Math.scalb(1.0, 8 * (code.charAt(2) - '0'));
            assertThat(column(table, code))
                    .as(code)
                    .isEqualTo(
                            switch (code.charAt(1)) {
                                case 'f' -> List.of(-2.5, 0.125, 1024.0);
                                case 'i' -> List.of(-range / 2, 1.0, range / 2 - 1);
                                default -> List.of(0.0, 1.0, range - 1);
                            });
        }
    }

    @Test
    void textNamesTracksAndNanIsAGap() {
        DataTable table = open("named-tracks.npy");
        List<String> cells = new ArrayList<>();
        table.forEach(row -> table.columns().forEach(column -> cells.add(row.text(column))));
        assertThat(cells).containsExactly("µ1", "0", "1.5", "b", "1", "");
    }

    @Test
    void theUserNamesOneArrayOrSeveralOrExchangesRowsAndColumns() {
        List<List<Double>> same = numbers(open("same.csv"));
        assertThat(numbers(open("several.npz", "t,x"))).isEqualTo(same);
        assertThat(numbers(open("same-struct.mat", "bead.t, /bead/x"))).isEqualTo(same);
        assertThat(numbers(open("rows.npy", ".T"))).isEqualTo(same);
        assertThat(numbers(open("several.npz", "x")))
                .isEqualTo(numbers(open("vector.npy")))
                .hasSize(41);
    }

    @Test
    void timesInTheFirstRowAreKeptForWhoAsks() {
        assertThat(DataFiles.openAsSaved("rows.npy", FOLDER.resolve("rows.npy"), Optional.empty())
                        .columns())
                .hasSize(41);
    }

    @Test
    void aVectorOfTimesJoinsTheMatrixThatFitsIt() {
        DataTable table = open("times-and-tracks.mat");
        DataTable same = open("same.csv");
        assertThat(table.columns()).hasSize(4);
        assertThat(column(table, "t")).isEqualTo(column(same, "t"));
        assertThat(column(table, "X2"))
                .isEqualTo(column(same, "x").stream().map(x -> 2 * x).toList());
    }

    @Test
    void aTimeBaseCountsOnlyWithItsUnit() {
        assertThat(open("bluelake.h5", "Force HF/Force 1x").interval()).hasValue(1 / 78125.0);
        assertThat(open("bluelake.h5", "Force HF").interval()).hasValue(1 / 78125.0);
        assertThat(open("bluelake.h5", "Bare/x").interval()).isEmpty();
    }

    @Test
    void emptyAndUnavailableCellsAreGaps() {
        assertThat(column(open("several.xlsx", "gap"), "x")).containsExactly(1.5, Double.NaN, Double.NaN, 2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            several.npz | | "t,x" (41 x 2), "calibration" (3 x 3), "movie" (4 x 3 x 2, unreadable)
            several.npz | y | no dataset "y". The file holds: "t,x"
            several.npz | movie | too many dimensions
            several.npz | t,calibration | differ in length
            rows.npy | | give ".T" as --dataset
            same.csv | x | Leave out --dataset
            bad-pickle.npy | | pickled
            bad-complex.npy | | complex
            bad-dates.npy | | Save seconds
            bad-appended.npy | | more follows the first array
            bad-cell.mat | | cell2mat
            bad-cell-7.3.mat | | cell2mat
            bad-sparse.mat | | full()
            bad-complex.mat | t,x | "x" (1 x 41) holds complex
            bad-version-4.mat | | -v7
            bad-octave-text.mat | | save -v7
            bad-unwritten.h5 | | never written
            bad-too-long.h5 | | limit of 1e8 frames
            bad-filter.h5 | | h5repack
            bad-hdf5-2.h5 | | default libver
            bad-pandas.h5 | | to_csv
            bluelake.h5 | Slow/x,Force HF/Force 1x | different sample rates
            several.xlsx | | "gap" (5 x 2), "error" (4 x 2)
            several.xlsx | error | :3: "#DIV/0!"
            several.xlsx | unsaved | B3 has no saved value
            several.xlsx | clock | date
            """)
    void whatCannotBeReadGetsItsCause(String name, String dataset, String cause) {
        assertThatThrownBy(() -> numbers(open(name, dataset)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"d0cf11e0a1b11ae1,Save it as .xlsx", "5444536d0e000000,TDMS", "1f8b0800,gzip", "80049510,pickle"})
    void otherFormatsAreNamedWhateverTheEnding(String start, String cause) throws IOException {
        Path file = Files.write(
                scratch.resolve("data.xlsx"), Arrays.copyOf(HexFormat.of().parseHex(start), 512));
        assertThatThrownBy(() -> open(file)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"same.csv,data.mat", "same.csv,data.xls", "same-matrix.h5,data.csv", "same-pandas.xlsx,data.npz"})
    void theContentCountsAndNotTheEnding(String name, String other) throws IOException {
        assertThat(numbers(open(Files.copy(FOLDER.resolve(name), scratch.resolve(other)))))
                .isEqualTo(numbers(open("same.csv")));
    }

    @Test
    void aLargeArrayIsUnpackedWhole() throws IOException {
        int count = 100_000;
        ByteBuffer values = ByteBuffer.allocate(8 * count).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, count).forEach(values::putDouble);
        assertThat(column(open(archive(Map.of("x.npy", npy(count, values.array())))), "x"))
                .isEqualTo(IntStream.range(0, count).asDoubleStream().boxed().toList());
    }

    @Test
    void theLimitsAreTestedBeforeAnythingIsUnpacked() throws IOException {
        Path array = archive(Map.of("x.npy", npy(100_000_001, new byte[0])));
        assertThatThrownBy(() -> open(array)).hasMessageContaining("limit of 1e8 frames");
        Path book = archive(Map.of("xl/workbook.xml", new byte[0], "xl/sharedStrings.xml", new byte[33 << 20]));
        assertThatThrownBy(() -> open(book)).hasMessageContaining("32 MB of text");
    }

    private static byte[] npy(int count, byte[] values) {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + count + ",), }\n";
        byte[] start =
                ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(start.length + values.length)
                .put(start)
                .put(values)
                .array();
    }

    private Path archive(Map<String, byte[]> entries) throws IOException {
        Path file = Files.createTempFile(scratch, "data", ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }
}

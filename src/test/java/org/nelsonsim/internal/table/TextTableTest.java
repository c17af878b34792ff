package org.nelsonsim.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTableTest {
    private static final Path INPUTS = Path.of("validation", "inputs");

    @TempDir
    Path folder;

    /** A slash stands for a line end. */
    private DataTable table(String text) throws IOException {
        return new TextTable("t.csv", Files.writeString(folder.resolve("t.csv"), text.replace('/', '\n')));
    }

    private static List<Double> values(DataTable table, int column) {
        List<Double> values = new ArrayList<>();
        table.forEach(row -> values.add(row.numberOrGap(table.columns().get(column))));
        return values;
    }

    @ParameterizedTest
    @CsvSource({
        "x-only.txt, 1, 10, 0, '', -0.0588",
        "matrix.txt, 6, 10, 5, '', -0.0005",
        "df.csv, 7, 10, 1, 0, -0.0588",
        "dlc.csv, 19, 10, 4, net bead1 x, 127.842",
        "tracks-trackmate.csv, 20, 240, 4, POSITION_X X X (micron), 12.83776",
        "awg.csv, 1, 21, 0, '', 0.5",
        "rigol.csv, 2, 21, 1, CH1 Volt, 0.5",
        "comma.lvm, 3, 21, 1, Untitled, 0.5",
        "keysight.csv, 3, 21, 1, 1 Volt, 0.125",
        "quoted.csv, 3, 3, 1, stiffness, 0.5"
    })
    void usersFilesHaveTheirColumnsAndRows(String name, int width, int rows, int column, String labels, double first) {
        DataTable table = new TextTable(name, INPUTS.resolve(name));
        assertThat(table.columns()).hasSize(width);
        assertThat(String.join(" ", table.columns().get(column).labels())).isEqualTo(labels);
        assertThat(values(table, column)).hasSize(rows).startsWith(first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Run 7/x (nm)/84.0/-1.6 | x (nm) | [84.0, -1.6] | one column",
                "x/nm/84.0/-1.6 | x nm | [84.0, -1.6] | one column",
                "x (nm)/84,5/-1,6/3,1 | x (nm) | [84.5, -1.6, 3.1] | one column, decimal commas",
                "0,5/-0,25 | '' | [0.5, -0.25] | one column, decimal commas",
                "NaN/1.5/ø/\"\"/2.5 | '' | [NaN, 1.5, NaN, NaN, 2.5] | one column",
                "-0,5/1,04 | '' | [5.0, 4.0] | commas",
                "1.5//2.5// | '' | [1.5, 2.5] | one column, 1 empty row skipped",
                "nan nan/1.5 2.5 | '' | [NaN, 2.5] | blanks",
                ",0/0,1.5/1,2.5 | 0 | [1.5, 2.5] | commas, numbers as labels",
                ",0,1/a,1.5,2.5/b,3.5,4.5 | 1 | [2.5, 4.5] | commas, numbers as labels",
                ",0.5,7.0/0,1.5,2.5/1,1.5,3.5/2,1.5,4.5 | 7.0 | [2.5, 3.5, 4.5] | commas, numbers as labels",
                "t,3,17/0,1.5,2.5/1,3.5,4.5 | 17 | [2.5, 4.5] | commas, numbers as labels",
                "particle,3,17/frame,,/0,1.5,2.5 | '17 ' | [2.5] | commas",
                "0,1,2/0.3,1.5,2.5/-0.1,3.5,4.5 | 2 | [2.5, 4.5] | commas, numbers as labels",
                "0,1/0.0,0.5/1.0,0.25 | 1 | [0.5, 0.25] | commas, numbers as labels",
                "0,1/0.5,0.5/1.0,0.25 | '' | [1.0, 0.5, 0.25] | commas, line 1 as data and not as labels",
                "a,b,c,d/0,1,2,3/1,2,3,4 | d | [3.0, 4.0] | commas",
                "\"t/(s)\",\"x/(m)\"/0,1.5/1,2.5 | x (m) | [1.5, 2.5] | commas"
            })
    void theLastColumnIsReadAndAnyDoubtIsStated(String text, String labels, String values, String dialect)
            throws IOException {
        DataTable table = table(text);
        int last = table.columns().size() - 1;
        assertThat(String.join(" ", table.columns().get(last).labels())).isEqualTo(labels);
        assertThat(values(table, last)).hasToString(values);
        assertThat(table.dialect()).isEqualTo(dialect);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0/0.5/0.25 | t.csv:1: this line counts the columns",
                "0,1,2,3/0.5,1.5,2.5,3.5 | t.csv:1: this line counts the columns",
                "84,5/-1,6/3,1 | t.csv:1: 84,5 may be two numbers",
                "x/1.5/#VALUE!/2.5 | t.csv:3: \"#VALUE!\"",
                "#VALUE!/2.5/3.5 | t.csv:1: \"#VALUE!\"",
                "about 1.5/2.5/3.5 | t.csv:1: \"about 1.5\"",
                "1.5 nm/2.5/3.5 | t.csv:1: \"1.5 nm\"",
                "t,note/0,\"a/b\"/1e,c | t.csv:4: \"1e\""
            })
    void whatCannotBeToldIsRefusedAtItsLine(String text, String message) {
        assertThatThrownBy(() -> values(table(text), 0)).hasMessageContaining(message);
    }

    @Test
    void aNumberGivenAsTheTimeIsAPositionUnlessItLabelsATime() throws IOException {
        DataTable channels = table("x-axis,1,2/second,Volt,Volt/0.5,1.5,2.5");
        assertThat(channels.timeColumn("1").index()).isZero();
        assertThat(channels.column("1").index()).isOne();
        assertThat(table("row,1,2/-,ms,nm/7,1.5,2.5").timeColumn("1").index()).isOne();
    }

    @Test
    void everyDoubleIsTheOneThatTheJdkReads() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            String cell = random.nextLong() + "." + random.nextInt(1000) + "e" + random.nextInt(-350, 300);
            assertThat(new NumberSyntax(false).parse(cell)).isEqualTo(Double.parseDouble(cell));
        }
        assertThat(Stream.of("0x1p3", "1f", "1e", "1-2", "--1", "Infinity")).noneMatch(NumberSyntax::isNumber);
    }

    @Test
    void aStrayQuoteSwallowsNoRow() throws IOException {
        assertThat(values(table("t,k,note/0,1,\"/1,2,\"/2,3,\"/3,4,"), 1)).containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void aQuotedHeaderMayBeVeryWide() throws IOException {
        String header =
                IntStream.range(0, 16_385).mapToObj(i -> "\"x" + i + "\"").collect(Collectors.joining(","));
        DataTable table = table(header + "/" + "1.5,".repeat(16_384) + "2.5");
        assertThat(table.columns().get(16_384).labels()).containsExactly("x16384");
        assertThat(values(table, 16_384)).containsExactly(2.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Model,MSO/Sample Interval,4e-7//CH1/1.5/2.5 | 4e-7",
                "Record Length,2,,0,1.5/Sample Interval,0.25,,0.25,2.5/,,,0.5,3.5 | 0.25",
                "Sample Interval,2,ms/CH1/1.5/2.5 | 0.002",
                "Delta_X,0.5,0.5/X_Value,a,b/,1.5,2.5/,1.5,2.5 | 0.5",
                "Delta_X,0.5,0.25/X_Value,a,b/,1.5,2.5/,1.5,2.5 | 0",
                "X_Dimension,Frequency/Delta_X,0.5/X_Value,a/,1.5/,2.5 | 0"
            })
    void anInstrumentStatesOneIntervalInTimeOrNone(String text, double seconds) throws IOException {
        assertThat(table(text).interval().orElse(0)).isEqualTo(seconds);
    }
}

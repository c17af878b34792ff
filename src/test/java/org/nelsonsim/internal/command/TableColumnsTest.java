package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;

class TableColumnsTest {
    private static final Path INPUTS = Path.of("validation", "inputs").toAbsolutePath();
    private static final String BEAD = """
            system = { kind = 'classical', radius = '0.5 um', viscosity = '1e-3 Pa s', temperature = '295 K' }
            initial.stiffness = '0.005 pN/um'
            final.stiffness = '0.01 pN/um'
            [protocol]
            """;

    @TempDir
    Path folder;

    /** A plus sign stands between keys. */
    private Invocation design(String head, Path table, String keys) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("scenario.toml"),
                head + "type = 'table'\nfile = '" + table + "'\n" + keys.replace('+', '\n'));
        return Invocation.of("design", scenario, "--out", folder.resolve("out"), "--no-figures");
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text.replace('/', '\n'));
    }

    private void assertProtocol(Invocation run, double duration, double lastStiffness) {
        assertThat(run.err()).isEmpty();
        List<Reference> rows = Reference.read(folder.resolve("out/protocol.csv"));
        double end = rows.get(rows.size() - 1).get("t");
        assertThat(end).isCloseTo(duration, withinPercentage(1e-9));
        // A later row at that time is the jump to the final trap.
        Reference last =
                rows.stream().filter(row -> row.get("t") == end).findFirst().orElseThrow();
        assertThat(last.get("stiffness")).isCloseTo(lastStiffness, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rigol.csv | '' | 21 rows | 0.125",
                "rigol.csv | time_column = 1+column = 2 | as the header says | 0.125",
                "comma.lvm | '' | 21 rows | 0.125",
                "awg.csv | interval = 0.05 | 21 rows | 0.125",
                "awg.csv | time_column = \"none\"+interval = 0.05 | in steps of 0.05 | 0.125",
                "keysight.csv | time_column = 1+column = 2 | Warning: column = 2 is a position | 0.5",
                "keysight.csv | time_column = 1+column = \"2\" | from column 3 | 0.49",
                "quoted.csv | '' | 3 rows | 0.125"
            })
    void instrumentsTablesLastOneUnitOfTime(String name, String keys, String says, double last) throws IOException {
        Invocation run = design(Runs.EXPANSION, INPUTS.resolve(name), keys);
        assertProtocol(run, 1, last);
        assertThat(run.out()).contains(says);
    }

    @Test
    void aTimeBaseIsInSecondsAndTheKeyOverrulesIt() throws IOException {
        Path rigol = INPUTS.resolve("rigol.csv");
        assertProtocol(design(BEAD, rigol, "unit = '0.01 pN/um'"), 1, 1.25e-9);
        assertProtocol(design(BEAD, rigol, "unit = '0.01 pN/um'+interval = '2 ms'"), 0.04, 1.25e-9);
        design(BEAD, rigol, "unit = '0.01 pN/um'+time_column = 1+time_unit = 's'")
                .assertRefused("0.05 s apart", "Remove time_unit");
        design(BEAD, INPUTS.resolve("awg.csv"), "").assertRefused("awg.csv:1:", "interval = \"1 ms\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,volts,note/0,0.5,a/1,0.125, | ''",
                "Sample Interval,0.5/0,0.5/0.5,0.3/1,0.125 | ''",
                "Record Length,3,,0,0.5/Sample Interval,0.5,,0.5,0.3/,,,1,0.125 | column = 5",
                "sample,k/0,0.5/1,0.3/4,0.125 | time_column = 1+interval = 0.25",
                ",k/0,0.5/1,0.3/2,0.125 | interval = 0.5",
                "t,k/0,0.5/7,0.125 | time_column = \"none\"+interval = 1",
                "k,position/0.5,0/0.125,0.1 | interval = 1+position_column = 2"
            })
    void theRulesFindTheTime(String text, String keys) throws IOException {
        assertProtocol(design(Runs.EXPANSION, table(text), keys), 1, 0.125);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sample,k/0,0.5/1,0.3/2,0.125 | 2",
                ",k/0,0.5/1,0.3/2,0.125 | 2",
                "stiffness,variance/0.5,1/0.3,1.5/0.125,2 | 1",
                "a,b,c/0,0.5,0.2/1,0.6,0.1/3,0.125,0.3 | 5",
                "t,a,b/0,0.5,0.2/1,0.125,0.3 | 2"
            })
    void aRefusalShowsReadingsThatWork(String text, int count) throws IOException {
        Invocation refusal = design(Runs.EXPANSION, table(text), "");
        refusal.assertRefused("not clear which column", "The table has column 1");
        String[] readings =
                refusal.err().strip().replaceAll(".*, set |\\.( Put .*)?$", "").split("; or ", -1);
        assertThat(readings).hasSize(count);
        for (String keys : readings) {
            assertThat(design(Runs.EXPANSION, table(text), keys.replace(',', '+'))
                            .err())
                    .as(keys)
                    .isEmpty();
        }
    }

    @Test
    void anIntervalBesideATimeIsNotIgnored() throws IOException {
        design(Runs.EXPANSION, table("t,k/0,0.5/1,0.125"), "interval = 2").assertRefused("is a time already");
    }
}

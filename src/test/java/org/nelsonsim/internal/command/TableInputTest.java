package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.Reference;
import org.nelsonsim.Runs;

class TableInputTest {
    private static final Path INPUTS = Path.of("validation", "inputs").toAbsolutePath();
    private static final String SI =
            "system.species = 'Rb87'\ninitial.frequency = '250 Hz'\nfinal.frequency = '125 Hz'\n[protocol]\n";

    @TempDir
    Path folder;

    private Invocation design(String head, Path table, String keys) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("scenario.toml"), head + "type = 'table'\nfile = '" + table + "'\n" + keys);
        return Invocation.of("design", scenario, "--out", folder.resolve("out"), "--no-figures");
    }

    private Invocation design(String table, String keys) throws IOException {
        return design(Runs.EXPANSION, Files.writeString(folder.resolve("table.csv"), table), keys);
    }

    private double variance(int record) {
        return Reference.read(folder.resolve("out/series.csv")).get(record).get("ermakov_variance");
    }

    private double fidelity() throws IOException {
        return Invocation.json(folder.resolve("out/result.json"))
                .get("fidelity")
                .getAsDouble();
    }

    @Test
    void sixDialectsGiveTheSameBytes() throws IOException {
        assertThat(design(Runs.EXPANSION, INPUTS.resolve("table-clean.csv"), "").out())
                .contains("PASS", "Read 201 rows", "energy 0.483554, phase 0.0107395", "-0.715798 and 0.999908");
        assertThat(variance(50)).isCloseTo(1.4570482, within(5e-8));
        assertThat(variance(100)).isCloseTo(1.9999047, within(5e-8));
        assertThat(1 - fidelity()).isCloseTo(9.5e-10, within(0.5e-10));
        String series = Files.readString(folder.resolve("out/series.csv"));
        for (String name :
                List.of("numpy.txt", "german-excel.csv", "mathematica.dat", "fortran.dat", "excel-unicode.txt")) {
            Invocation run = design(Runs.EXPANSION, INPUTS.resolve("table-" + name), "");
            assertThat(run.out()).as(name + run.err()).contains("Read 201 rows");
            assertThat(Files.readString(folder.resolve("out/series.csv"))).isEqualTo(series);
        }
    }

    @Test
    void theHeaderGivesTheUnitsAndOmegaInHertzMustBeDeclared() throws IOException {
        assertThat(design(SI, INPUTS.resolve("table-si.csv"), "").out()).contains("PASS", "in ms", "in Hz");
        assertThat(variance(0)).isCloseTo(2.32601e-13, within(5e-19));
        assertThat(variance(50)).isCloseTo(3.3892e-13, within(5e-18));
        assertThat(variance(100)).isCloseTo(4.6521e-13, within(5e-18));
        assertThat(fidelity()).isGreaterThan(1 - 1e-8);

        design(SI, INPUTS.resolve("bad-omega-in-hertz.csv"), "")
                .assertRefused("bad-omega-in-hertz.csv:1:", "uncertain by 2π", "quantity and unit");
        assertThat(design(
                                SI,
                                INPUTS.resolve("bad-omega-in-hertz.csv"),
                                "quantity = 'angular_frequency'\nunit = 'rad/s'")
                        .exit())
                .isZero();
        assertThat(variance(50)).isCloseTo(3.3892e-13, within(5e-18));
        assertThat(design(SI, INPUTS.resolve("bad-omega-in-hertz.csv"), "quantity = 'frequency'\nunit = 'rad/s'")
                        .exit())
                .isEqualTo(2);
        design(Runs.EXPANSION, INPUTS.resolve("table-si.csv"), "").assertRefused("bare numbers");
        design(Runs.EXPANSION, INPUTS.resolve("bad-decimal-commas.csv"), "")
                .assertRefused("bad-decimal-commas.csv:2:", "3 cells and the header has 2", "decimal commas");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0.25\n2.221441,0.125",
                "t;k\n0;0,25\n2,221441;0,125\n;\n",
                "\"0\",\"0,25\"\n\"2,221441\",\"0,125\"",
                "0 0,25\n2,221441 0,125",
                "0 , 0.25\n2.221441 , 0.125",
                "sep=;\nT;K;\n0;0.25;\n2.221441;0.125;",
                "stiffness,TIME\r0.25,0\r0.125,2.221441",
                ",t,stiffness\n0,0,0.25\n1,2.221441,0.125",
                "Run 7\nby,me\n\nt,k,note\n0,0.25,a\n\n2.221441,0.125,b",
                "% t k\n2.221441 1.25D-1\n0 2.5d-1",
                "０,０.25\n2.221441,0.125",
                "5|0.25\n7.221441|0.125"
            })
    void twoRowsHoweverTheyAreSaved(String table) throws IOException {
        assertThat(design(table, "interpolation = 'hold'").err()).isEmpty();
        assertThat(fidelity()).isCloseTo(1, within(1e-9));
        assertThat(design(table, "").out()).contains("Warning: the table starts at 0.5 times");
        assertThat(fidelity()).isCloseTo(0.977894, within(5e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,k/0,1/2,1/1,1 | table.csv:4: the time 1 is out of order",
                "t,k/0,x/1,1/2,1 | table.csv:2: \"x\"",
                "t,k/NaN,1/1,1/2,1 | table.csv:2: column 1 \"t\" has no value",
                "t,k/about 0,1/1,1/2,1 | table.csv:2: \"about 0\"",
                "t,k/0,1/1,/2,1 | table.csv:3: column 2 \"k\" has no value",
                "t,k/0,1/1,1/Total,2 | table.csv:4:",
                "0,1,2/1,1,2 | not clear which column",
                "t,k/0,1 | covers no time",
                "t,k | found no rows",
                "t;k/0;0,5/1;0.25/2;0,25 | one mark throughout",
                "t,k/0,1/1,1/1,2/1,3 | three rows",
                "t;k/0;1,250/1;2,500 | group thousands"
            })
    void whatIsAmbiguousOrBrokenIsRefused(String table, String message) throws IOException {
        design(table.replace('/', '\n'), "").assertRefused(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#DIV/0!", "#VALUE!", "#NAME?", "#WERT!", "#NV", "#¡REF!", "######"})
    void aSpreadsheetsErrorIsNoComment(String cell) throws IOException {
        design("t,k\n" + cell + ",0.5\n0.5,0.3\n1,0.125\n", "").assertRefused(":2: ", cell);
        design("t;k\n0;0.5\n" + cell + ";0.3\n1;0.125\n", "").assertRefused(":3: ", cell);
        assertThat(design("#####,,\n#NOTE! 2 traps\nt,k\n0,0.5\n#0.5,0.3\n1,0.125\n", "")
                        .out())
                .contains("Read 2 rows");
    }

    @Test
    void aNarrowPulseIsNotSteppedOver() throws IOException {
        design(
                Runs.EXPANSION.replace("2", "1"),
                Files.writeString(
                        folder.resolve("pulse.csv"),
                        "0,0.5\n0.73,0.5\n0.730000001,1000000000.5\n0.730000002,0.5\n1,0.5"),
                "");

        assertThat(fidelity()).isCloseTo(Math.sqrt(0.5), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "work-optimal, ''",
        "shortest-time, ''",
        "phase-optimal, ''",
        "work-optimal, quantity = \"classical_stiffness\"",
        "work-optimal, column = \"variance\""
    })
    void nelsonsOwnTableGivesTheSameVariance(String name, String keys) throws IOException {
        Invocation.of("design", "ensembles/" + name + ".toml", "--out", folder.resolve("own"), "--no-figures");
        List<Reference> own = Reference.read(folder.resolve("own/series.csv"));

        assertThat(design(Runs.EXPANSION, folder.resolve("own/protocol.csv"), keys)
                        .out())
                .contains("PASS");
        List<Reference> again = Reference.read(folder.resolve("out/series.csv"));
        for (int i = 0; i < own.size(); i++) {
            assertThat(again.get(i).get("ermakov_variance") / own.get(i).get("variance"))
                    .isCloseTo(1, within(1e-6));
        }
    }
}

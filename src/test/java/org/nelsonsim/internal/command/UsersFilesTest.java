package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command touches one of its inputs, or a file that has changed since Nelson wrote it. */
class UsersFilesTest {
    private static final String SCENARIO = "ensembles/polynomial.toml";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void runIntoTheFolder() {
        out = folder.resolve("out");
        assertThat(nelson("run", SCENARIO).exit()).isIn(0, 3);
    }

    private Invocation nelson(Object... arguments) {
        return Invocation.of(Stream.concat(
                        Stream.of(arguments),
                        Stream.of("--set=ensemble.trajectories=200", "--no-figures", "--quiet", "--out", out))
                .toArray());
    }

    private Path replaying(String table) throws IOException {
        return Files.writeString(
                folder.resolve("replay.toml"),
                "initial.variance = 1\nfinal.variance = 2\n[protocol]\ntype = 'table'\ncolumn = 'stiffness'\nfile = '"
                        + table + "'\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out/paths.csv", "out/../out/langevin_paths.csv", "symbolic.csv", "linked/paths.csv"})
    void checkKeepsItsDataHoweverItIsNamed(String name) throws IOException {
        Files.createSymbolicLink(folder.resolve("symbolic.csv"), out.resolve("paths.csv"));
        Files.createSymbolicLink(folder.resolve("linked"), out);
        Path data = folder.resolve(name);
        byte[] before = Files.readAllBytes(data);

        for (int time = 0; time < 2; time++) {
            Invocation check = nelson("check", SCENARIO, "--data", data);
            assertThat(check.exit()).as(check.err()).isIn(0, 3);
            assertThat(data).hasBinaryContent(before);
        }
        assertThat(nelson("run", SCENARIO).exit())
                .as("the data is still Nelson's")
                .isIn(0, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "design", "check"})
    void aTableThatWouldBeReplacedIsRefused(String command) throws IOException {
        Files.createSymbolicLink(folder.resolve("symbolic.csv"), out.resolve("protocol.csv"));
        Files.createLink(folder.resolve("hard.csv"), out.resolve("protocol.csv"));
        byte[] before = Files.readAllBytes(out.resolve("protocol.csv"));

        for (String table : new String[] {"out/protocol.csv", "symbolic.csv", "hard.csv"}) {
            Invocation refused = command.equals("check")
                    ? nelson(command, replaying(table), "--data", out.resolve("paths.csv"))
                    : nelson(command, replaying(table));
            refused.assertRefused("protocol.csv: this is the input", table, "--out");
        }
        assertThat(out.resolve("protocol.csv")).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sweep", "varied", "compare", "convergence", "suite"})
    void aTableThatWouldBeRemovedStays(String command) throws IOException {
        assumeTrue(!command.equals("convergence") || Boolean.getBoolean("nelson.full"), "it takes half a minute");
        Path scenario = replaying(command.equals("varied") ? "none.csv" : "out/protocol.csv");
        byte[] before = Files.readAllBytes(out.resolve("protocol.csv"));
        Path suite = Files.writeString(
                folder.resolve("suite.toml"),
                "[[case]]\nscenario = 'replay.toml'\ncommand = 'design'\nexpect.verdict = 'pass'\n");

        Invocation done = switch (command) {
            case "sweep" -> nelson("sweep", scenario, "--design-only", "--vary=ensemble.seed=1,2");
            case "varied" ->
                nelson("sweep", scenario, "--design-only", "--vary=protocol.file=none.csv,out/protocol.csv");
            case "compare" -> nelson("compare", SCENARIO, scenario, "--design-only");
            case "suite" -> nelson("suite", suite);
            default -> nelson(command, scenario);
        };

        assertThat(done.exit()).as(done.err() + done.out()).isZero();
        assertThat(out.resolve("protocol.csv")).hasBinaryContent(before);
        assertThat(out.resolve("series.csv")).doesNotExist();
    }

    @Test
    void theReferenceTableOfASuiteStays() throws IOException {
        nelson("sweep", SCENARIO, "--design-only", "--vary=protocol.duration=1,2");
        Path suite = Files.writeString(
                folder.resolve("suite.toml"),
                "[[case]]\nscenario = '" + Path.of(SCENARIO).toAbsolutePath()
                        + "'\nrows = 'out/sweep.csv'\ncommand = 'design'\nexpect.verdict = 'pass'\n");

        Invocation done = nelson("suite", suite);

        assertThat(done.exit()).as(done.err()).isZero();
        assertThat(out.resolve("sweep.csv")).exists();
    }

    @Test
    void theCheckpointsCopyOfATableIsNotLostWhenItBecomesTheInput() throws IOException {
        Files.copy(out.resolve("protocol.csv"), folder.resolve("mine.csv"));
        Unfinished.leave("run", replaying("mine.csv"), "--out", out);

        nelson("run", replaying("out/checkpoint.table-1")).assertRefused("this is the input");

        assertThat(out.resolve("checkpoint.table-1")).hasSameBinaryContentAs(folder.resolve("mine.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"protocol.csv", "result.json", "run.json", "report.html", "paths.csv"})
    void aChangedFileIsNeitherReplacedNorRemoved(String name) throws IOException {
        Path file = out.resolve(name);
        byte[] edited = Files.readAllBytes(file);
        edited[edited.length / 2] ^= 1;
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, edited), time);

        nelson("run", SCENARIO, "--restart").assertRefused(name + ": this has changed since");
        nelson("compare", SCENARIO, "--design-only");

        assertThat(file).hasBinaryContent(edited);
        Files.move(file, out.resolve("mine"));
        assertThat(nelson("run", SCENARIO).exit()).as("the remedy works").isIn(0, 3);
    }

    @Test
    void aResumedRunKeepsAFileThatChangedMeanwhile() throws IOException {
        Unfinished.leave("run", SCENARIO, "--set=ensemble.trajectories=200", "--no-figures", "--out", out);
        Files.writeString(out.resolve("series.csv"), "# mine\n", StandardOpenOption.APPEND);

        Invocation.of("resume", out).assertRefused("series.csv: this has changed since");

        Files.move(out.resolve("series.csv"), out.resolve("mine.csv"));
        assertThat(Invocation.of("resume", out).exit()).isIn(0, 3);
    }
}

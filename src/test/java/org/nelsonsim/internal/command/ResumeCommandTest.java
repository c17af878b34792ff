package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nelsonsim.internal.reading.Examples;
import org.nelsonsim.internal.store.Checkpoint;

class ResumeCommandTest {
    private static final String FEW = "--set=ensemble.trajectories=8000";

    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("out");
    }

    private Path unfinished(String example) throws IOException {
        Files.copy(Path.of("ensembles/measured-table.csv"), folder.resolve("measured-table.csv"));
        Path scenario = Files.writeString(folder.resolve("mine.toml"), Examples.text(example));
        Unfinished.leave("run", scenario, FEW, "--no-figures", "--out", out());
        return out().resolve(Checkpoint.NAME);
    }

    private static long pathSteps(Path out) throws IOException {
        return Invocation.json(out.resolve("run.json")).get("path_steps").getAsLong();
    }

    /** The short form of {@code validation/long/kills.py}. The moments are set by the work done, not by a clock. */
    @Test
    void aRunThatIsKilledEndsWithTheSameBytes() throws Exception {
        Object[] run = {
            "run",
            "ensembles/work-optimal.toml",
            "--set=ensemble.trajectories=6e5",
            "--no-figures",
            "--out",
            folder.resolve("whole")
        };
        assertThat(Invocation.of(run).exit()).isZero();
        long all = pathSteps(folder.resolve("whole"));
        run[run.length - 1] = out();
        Object[] next = run;
        for (double share : new SplittableRandom(1).doubles(4, 0, 0.7).sorted().toArray()) {
            Process process = Unfinished.until(found -> found.pathSteps() > share * all, out(), next);
            assertThat(process.destroyForcibly().waitFor()).isNotZero();
            next = new Object[] {"resume", out()};
        }
        long kept = Checkpoint.read(out().resolve(Checkpoint.NAME)).pathSteps();

        assertThat(Invocation.of("resume", out(), "--threads=3").exit()).isZero();

        Unfinished.assertSameFiles(out(), folder.resolve("whole"));
        assertThat(pathSteps(out())).isEqualTo(all - kept);
    }

    @Test
    void aSweepThatIsKilledRepeatsNoCase() throws Exception {
        Object[] sweep = {
            "sweep",
            "ensembles/polynomial.toml",
            "--vary=protocol.duration=-1,1,2,3,4",
            "--out",
            folder.resolve("whole")
        };
        assertThat(Invocation.of(sweep).exit()).isZero();
        sweep[sweep.length - 1] = out();
        // The first eight bytes of this part count the rows.
        Unfinished.until(
                        found -> ByteBuffer.wrap(found.parts().get("cases")).getLong() >= 2 && found.pathSteps() > 0,
                        out(),
                        sweep)
                .destroyForcibly()
                .waitFor();
        long rows = ByteBuffer.wrap(
                        Checkpoint.read(out().resolve(Checkpoint.NAME)).parts().get("cases"))
                .getLong();

        Invocation resumed = Invocation.of("resume", out());

        assertThat(resumed.out().lines().filter(line -> line.contains("pass"))).hasSize(5 - (int) rows);
        Unfinished.assertSameFiles(out(), folder.resolve("whole"));
        assertThat(Invocation.of("resume", out()).out()).contains("finished already");
    }

    @Test
    void aSecondWriterIsRefusedAndASignalSavesTheWork() throws Exception {
        Process process = Invocation.forked(
                        List.of("-Dnelson.test.checkpointMillis=1000000"),
                        "run",
                        "ensembles/polynomial.toml",
                        "--set=ensemble.trajectories=1e9",
                        "--set=ensemble.scheme=heun",
                        "--out",
                        out())
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (!Files.exists(out().resolve(Checkpoint.NAME))) {
                assertThat(process.isAlive()).isTrue();
                Thread.sleep(5);
            }
            Invocation.of("resume", out()).assertRefused(out() + ": another run is writing");
            Invocation.of("design", "ensembles/quench.toml", "--out", out()).assertRefused("another run is writing");
            Invocation.of("run", "ensembles/quench.toml", "--restart", "--out", out())
                    .assertRefused("another run is writing");
            byte[] first = Files.readAllBytes(out().resolve(Checkpoint.NAME));

            // SIGTERM takes the same way as Ctrl-C, which a process in the background would ignore.
            process.destroy();

            assertThat(process.waitFor()).isEqualTo(143);
            assertThat(folder.resolve("log")).content().contains("interrupted", "nelson resume " + out());
            assertThat(Files.readAllBytes(out().resolve(Checkpoint.NAME))).isNotEqualTo(first);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void anyDamageIsRefusedByNameAndChangesNothing() throws IOException {
        Path file = unfinished("polynomial");
        byte[] good = Files.readAllBytes(file);
        for (int at = 0; at < good.length; at += 7) {
            byte[] flipped = good.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] bad : List.of(flipped, Arrays.copyOf(good, at))) {
                Files.write(file, bad);
                Invocation.of("resume", out()).assertRefused(file + ": the checkpoint is damaged");
                assertThat(file).hasBinaryContent(bad);
            }
        }
        Files.write(file, good);
        assertThat(Invocation.of("resume", out()).exit()).isZero();
    }

    /** Changes the header, and makes the checksum fit. */
    private static void edit(Path file, Consumer<ByteBuffer> change) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        change.accept(bytes.slice("Nelson checkpoint\n".length(), 24));
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, bytes.capacity() - 4);
        Files.write(
                file,
                bytes.putInt(bytes.capacity() - 4, (int) checksum.getValue()).array());
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        Path file = unfinished("polynomial");
        edit(file, header -> header.putInt(0, 2));

        Invocation.of("resume", out()).assertRefused(file.toString(), "format 1, not 2", "Update Nelson");
    }

    @Test
    void aNewRunReplacesLittleWorkButNotMuch() throws IOException {
        Path file = unfinished("measured-table");
        edit(file, header -> header.putDouble(4, 7200));
        Invocation.of("design", "ensembles/polynomial.toml", "--out", out())
                .assertRefused(file.toString(), "2 h of work", "--restart");
        Unfinished.leave("run", "ensembles/polynomial.toml", "--restart", "--out", out());
        assertThat(out().resolve("checkpoint.table-1")).doesNotExist();

        assertThat(Invocation.of("design", "ensembles/polynomial.toml", "--no-figures", "--out", out())
                        .exit())
                .isZero();

        assertThat(file).doesNotExist();
    }

    @Test
    void aCheckpointOfAnotherScenarioIsRefused() throws IOException {
        Path file = unfinished("polynomial");
        Unfinished.leave(
                "run", folder.resolve("mine.toml"), FEW, "--set=ensemble.seed=2", "--out", folder.resolve("other"));
        Files.copy(folder.resolve("other").resolve(Checkpoint.NAME), file, StandardCopyOption.REPLACE_EXISTING);

        Invocation.of("resume", out())
                .assertRefused(file + ": this checkpoint is from another scenario", "mine.toml", "ensemble.seed=2");
    }

    @ParameterizedTest
    @CsvSource({
        "mine.toml, has changed since",
        "measured-table.csv, has changed since",
        "out/checkpoint.table-1, damaged"
    })
    void anInputThatHasChangedIsRefused(String name, String cause) throws IOException {
        unfinished("measured-table");
        Files.writeString(folder.resolve(name), "# later\n", StandardOpenOption.APPEND);

        Invocation.of("resume", out()).assertRefused(name, cause);
    }

    @Test
    void theFolderAloneIsEnough() throws IOException {
        unfinished("measured-table");
        Invocation.of("run", folder.resolve("mine.toml"), FEW, "--no-figures", "--out", folder.resolve("whole"));
        Files.delete(folder.resolve("mine.toml"));
        Files.delete(folder.resolve("measured-table.csv"));
        Path moved = Files.move(out(), folder.resolve("another machine"));

        Invocation.of("resume", moved);

        Unfinished.assertSameFiles(moved, folder.resolve("whole"));
    }

    @Test
    void aFinishedRunGivesItsVerdictAgainButAnOlderResultDoesNotStandIn() throws IOException {
        Invocation.of("resume", out()).assertRefused(out() + ": there is no checkpoint.bin");
        assertThat(out()).doesNotExist();
        assertThat(Invocation.of("run", "ensembles/quench.toml", FEW, "--no-figures", "--out", out())
                        .exit())
                .isEqualTo(1);
        assertThat(Invocation.of("resume", out()).exit()).isEqualTo(1);

        Files.delete(unfinished("polynomial"));

        Invocation.of("resume", out()).assertRefused("there is no checkpoint.bin");
    }

    /** A limit on the size of files fails a write halfway, as a full disk does, and needs no privilege. */
    @Test
    void aWriteThatFailsStopsTheRunAndLeavesTheLastGoodFiles() throws Exception {
        Invocation.of("design", "ensembles/polynomial.toml", "--no-figures", "--out", out());
        byte[] earlier = Files.readAllBytes(out().resolve("result.json"));
        ProcessBuilder run = Invocation.forked(
                List.of("-Dnelson.test.checkpointMillis=20"),
                "run",
                "ensembles/polynomial.toml",
                "--no-figures",
                "--kernel=scalar",
                "--out",
                out());
        run.command().addAll(0, List.of("sh", "-c", "ulimit -f 1000; exec \"$@\"", "sh"));

        Invocation failed = Invocation.finish(run);

        assertThat(failed.exit()).isEqualTo(2);
        assertThat(failed.out().lines()).singleElement().asString().contains(out() + ": cannot write", "nelson resume");
        assertThat(out().resolve("result.json")).hasBinaryContent(earlier);
        assertThat(out().toFile().list()).noneMatch(name -> name.endsWith(".partial"));
        assertThat(Invocation.of("resume", out()).exit()).isZero();
    }
}

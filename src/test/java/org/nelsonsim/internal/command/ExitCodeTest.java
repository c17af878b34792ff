package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.cli.Main;

/** An exit code of 0 or 1 is this job's verdict, whatever the surroundings do. */
@Timeout(300)
class ExitCodeTest {
    private static final String SCENARIO = "ensembles/polynomial.toml";

    @TempDir
    Path folder;

    static Stream<Arguments> errors() {
        return Stream.of(
                Arguments.of(new StackOverflowError(), 3),
                Arguments.of(new NoClassDefFoundError("gone"), 3),
                Arguments.of(new AssertionError("defect"), 3),
                Arguments.of(new OutOfMemoryError(), 2),
                Arguments.of(new ExceptionInInitializerError(new CompletionException(new OutOfMemoryError())), 2));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorIsOneLineAndNoVerdict(Error error, int exit) {
        PretendCluster cluster = new PretendCluster(1, 0) {
            @Override
            public int slots() {
                throw error;
            }
        };

        Invocation run = Invocation.on(Optional.of(cluster), "run", SCENARIO, "--out", folder);

        assertThat(run.exit()).isEqualTo(exit);
        assertThat(run.err().lines()).hasSize(1);
    }

    /** Runs a long job, beside a thread that fails. */
    public static void main(String[] arguments) {
        new Thread(() -> {
                    while (Thread.getDefaultUncaughtExceptionHandler() == null) {
                        Thread.yield();
                    }
                    throw new StackOverflowError();
                })
                .start();
        Main.main(arguments);
    }

    @Test
    void anErrorOnAnotherThreadEndsTheProcessWithNoVerdict() throws Exception {
        ProcessBuilder run = Invocation.forked(List.of(), "run", SCENARIO, "--out", folder);
        run.command().replaceAll(word -> word.equals(Main.class.getName()) ? ExitCodeTest.class.getName() : word);

        Invocation ended = Invocation.finish(run);

        assertThat(ended.exit()).isEqualTo(3);
        assertThat(ended.out()).contains("no verdict", "StackOverflowError").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"example polynomial", "example", "completion", "--version", "run --help"})
    void outputThatIsLostIsNoSuccess(String command) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        Writer err = new StringWriter();

        int exit = Commands.run(Optional.empty(), new PrintWriter(closed), new PrintWriter(err), command.split(" "));

        assertThat(exit).isEqualTo(2);
        assertThat(err.toString()).contains("cannot write to standard output");
    }

    @Test
    void figuresNeedNoScreenAndLevelThreeOfTheCompilerTakesTheScalarKernel() throws Exception {
        ProcessBuilder design = Invocation.forked(
                List.of("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=3"),
                "design",
                SCENARIO,
                "--set=validation.routes=[variance,ermakov]",
                "--out",
                folder);
        design.environment().put("DISPLAY", "nowhere");

        Invocation done = Invocation.finish(design);

        assertThat(folder.resolve("figures/stiffness.png")).as(done.out()).isNotEmptyFile();
        assertThat(Invocation.json(folder.resolve("run.json")).get("kernel").getAsString())
                .isEqualTo("scalar");
    }

    /** The new job waits for its scenario on standard input, and so is killed before it has read anything. */
    private void killANewJob() throws Exception {
        Process process = Invocation.forked(List.of(), "run", "/dev/stdin", "--out", folder)
                .start();
        try {
            while (!Files.exists(folder.resolve(".nelson-started"))) {
                assertThat(process.isAlive()).isTrue();
                Thread.sleep(5);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void aJobThatIsKilledBeforeItsFirstCheckpointDoesNotGetTheLastOnesVerdict() throws Exception {
        Object[] design = {"design", SCENARIO, "--no-figures", "--out", folder};
        assertThat(Invocation.of(design).exit()).isZero();

        killANewJob();

        Invocation.of("resume", folder).assertRefused("those of an earlier job");
        Invocation.of("run", "missing.toml", "--out", folder).assertRefused("no such file");
        Invocation.of("resume", folder).assertRefused("those of an earlier job");
        Invocation.of(design);
        assertThat(Invocation.of("resume", folder).exit()).isZero();
    }

    @Test
    void anEarlierUnfinishedJobGoesOnUnderItsOwnName() throws Exception {
        Unfinished.leave("run", SCENARIO, "--set=ensemble.trajectories=200", "--no-figures", "--out", folder);

        killANewJob();

        assertThat(Invocation.of("resume", folder, "--quiet").err()).contains("the earlier one: " + SCENARIO);
    }

    @Test
    void aStoredVerdictAlwaysNamesItsJobAndMustBeUnchanged() throws IOException {
        Invocation.of("design", "ensembles/quench.toml", "--no-figures", "--out", folder);
        Invocation.of("run", "missing.toml", "--out", folder).assertRefused("no such file");

        Invocation again = Invocation.of("resume", folder, "--quiet");

        assertThat(again.exit()).isEqualTo(1);
        assertThat(again.err()).contains("nelson design ensembles/quench.toml");
        Path result = folder.resolve("result.json");
        Files.writeString(result, Files.readString(result).replace("\"fail\"", "\"pass\""));
        Invocation.of("resume", folder).assertRefused("result.json: this has changed");
    }
}

package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.nelsonsim.internal.store.Checkpoint;

/** Leaves jobs unfinished, and compares what they end with. */
final class Unfinished {
    private Unfinished() {}

    /** Runs a command on a cluster that is lost at once, so that its first checkpoint stays. */
    static void leave(Object... arguments) {
        Invocation lost = Invocation.on(Optional.of(new PretendCluster(1, 0)), arguments);
        assertThat(lost.exit()).as(lost.err()).isEqualTo(3);
    }

    /** Starts a process that writes checkpoints often, and returns once one of them is as wanted. */
    static Process until(Predicate<Checkpoint> wanted, Path folder, Object... arguments)
            throws IOException, InterruptedException {
        Process process = Invocation.forked(
                        List.of("--add-modules=jdk.incubator.vector", "-Dnelson.test.checkpointMillis=20"), arguments)
                .redirectOutput(folder.resolveSibling("log").toFile())
                .start();
        Path file = folder.resolve(Checkpoint.NAME);
        try {
            // Each of these reads races with a write, and would find a half-written file damaged.
            while (!Files.exists(file) || !wanted.test(Checkpoint.read(file))) {
                assertThat(process.isAlive())
                        .as(Files.readString(folder.resolveSibling("log")))
                        .isTrue();
                Thread.sleep(5);
            }
        } catch (RuntimeException | AssertionError failure) {
            process.destroyForcibly();
            throw failure;
        }
        return process;
    }

    static void assertSameFiles(Path found, Path expected) {
        assertThat(found.toFile().list())
                .containsExactlyInAnyOrder(expected.toFile().list());
        for (String name : expected.toFile().list()) {
            if (Files.isDirectory(expected.resolve(name))) {
                assertSameFiles(found.resolve(name), expected.resolve(name));
            } else if (!name.equals("run.json") && !name.equals(".nelson-files")) {
                assertThat(found.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
            }
        }
    }
}

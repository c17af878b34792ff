package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sharing out and merging, with no Spark. {@code validation/cluster/run.py} has the real thing. */
class ClusterTest {
    @TempDir
    Path folder;

    private static Object[] with(String command, Path out) {
        return Stream.concat(Stream.of(command.split(" ")), Stream.of("--no-figures", "--out", out))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run ensembles/measured-table.toml --set ensemble.trajectories=6e5 --set ensemble.scheme=heun | 2 | 6",
                "run ensembles/condensate.toml --set ensemble.trajectories=2000 | 2 | 3",
                "run ensembles/optical-tweezers.toml --set ensemble.trajectories=3e6 --set ensemble.scheme=heun | 1 | 4",
                "sweep ensembles/polynomial.toml --set ensemble.trajectories=2000 --vary protocol.duration=1,-1,2,3 | 2 | 4",
                "sweep ensembles/polynomial.toml --set ensemble.trajectories=2000 --vary protocol.duration=1,-1,2,3 | 8 | 6"
            })
    void aClusterGivesTheBytesOfOneProcess(String command, int slots, int tasks) {
        PretendCluster cluster = new PretendCluster(slots, Integer.MAX_VALUE);
        Invocation alone = Invocation.of(with(command, folder.resolve("alone")));

        Invocation shared = Invocation.on(Optional.of(cluster), with(command, folder.resolve("shared")));

        assertThat(shared.exit()).as(shared.err()).isEqualTo(alone.exit());
        assertThat(cluster.tasks).isEqualTo(tasks);
        Unfinished.assertSameFiles(folder.resolve("shared"), folder.resolve("alone"));
    }

    @Test
    void aLostClusterEndsASweepInsteadOfFillingItWithErrors() {
        String command =
                "sweep ensembles/polynomial.toml --set ensemble.trajectories=2000 --vary protocol.duration=1,2";

        Invocation lost = Invocation.on(Optional.of(new PretendCluster(8, 3)), with(command, folder));

        assertThat(lost.exit()).isEqualTo(3);
        assertThat(lost.err().lines())
                .singleElement()
                .asString()
                .contains("the cluster gave up: all executors are gone.", "resume");
        assertThat(folder.resolve("sweep.csv")).doesNotExist();
        assertThat(Invocation.of("resume", folder).exit()).isZero();
    }
}

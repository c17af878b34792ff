package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.job.WorkerContext;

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

    private static final String SWEEP =
            "sweep ensembles/polynomial.toml --set ensemble.trajectories=2000 --vary protocol.duration=1,2,3";

    /** Spark reports two slots until its executors register, and runs nothing until then. */
    @Test
    void aSweepIsSplitAgainWhenExecutorsRegisterLate() {
        List<Future<List<byte[]>>> early = new ArrayList<>();
        PretendCluster cluster = new PretendCluster(8, Integer.MAX_VALUE) {
            private boolean registered;

            @Override
            public int slots() {
                return registered ? super.slots() : 2;
            }

            @Override
            public Future<List<byte[]>> submit(Task task) {
                if (registered) {
                    return super.submit(task);
                }
                early.add(new CompletableFuture<>() {
                    @Override
                    public List<byte[]> get(long timeout, TimeUnit unit) throws TimeoutException {
                        assertThat(registered)
                                .as("a whole case is still awaited")
                                .isFalse();
                        registered = true;
                        throw new TimeoutException();
                    }
                });
                return early.get(early.size() - 1);
            }
        };
        Invocation.of(with(SWEEP, folder.resolve("alone")));

        Invocation shared = Invocation.on(Optional.of(cluster), with(SWEEP, folder.resolve("shared")));

        assertThat(shared.exit()).as(shared.err()).isZero();
        assertThat(early).hasSize(3).allMatch(Future::isCancelled);
        assertThat(cluster.tasks).as("two ensembles for each case").isEqualTo(6);
        Unfinished.assertSameFiles(folder.resolve("shared"), folder.resolve("alone"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void aClusterThatStopsAtAnyCallLeadsToTheAdviceToResume(int calls) {
        Cluster cluster = new PretendCluster(2, Integer.MAX_VALUE) {
            private int left = calls;

            private void count() {
                if (left-- <= 0) {
                    throw new IllegalStateException("Cannot call methods on a stopped SparkContext.\nIt was made at");
                }
            }

            @Override
            public void share(WorkerContext shared, Collection<Path> paths) {
                count();
                super.share(shared, paths);
            }

            @Override
            public int slots() {
                count();
                return super.slots();
            }

            @Override
            public Future<List<byte[]>> submit(Task task) {
                count();
                return super.submit(task);
            }
        };

        Invocation stopped = Invocation.on(Optional.of(cluster), with(SWEEP, folder));

        assertThat(stopped.exit()).isEqualTo(3);
        assertThat(stopped.err().lines()).singleElement().asString().contains("SparkContext. The checkpoint is kept");
        assertThat(folder.resolve("checkpoint.bin")).exists();
    }

    @Test
    void anInterruptOfTheDriverIsKept() {
        Cluster cluster = new PretendCluster(2, 0) {
            @Override
            public Future<List<byte[]>> submit(Task task) {
                Thread.currentThread().interrupt();
                return new CompletableFuture<>();
            }
        };

        Invocation stopped = Invocation.on(Optional.of(cluster), with(SWEEP, folder));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.err()).contains("it was stopped", "resume");
    }

    /** Kryo cannot serialise a record. */
    @Test
    void whatIsBroadcastHoldsOnlyBytesFlagsAndEnums() {
        assertThat(WorkerContext.class.getDeclaredFields())
                .filteredOn(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                .isNotEmpty()
                .allMatch(field -> field.getType() == byte[].class
                        || field.getType() == boolean.class
                        || field.getType().isEnum());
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

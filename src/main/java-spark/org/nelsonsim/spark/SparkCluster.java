package org.nelsonsim.spark;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.job.WorkerContext;
import org.nelsonsim.internal.store.JobAbortedException;

/** Makes each task a Spark job of its own, so that none waits for the slowest of a stage. Spark repeats those it loses. */
final class SparkCluster implements Cluster, AutoCloseable {
    private @Nullable JavaSparkContext context;
    private @Nullable Broadcast<WorkerContext> worker;

    /** Spark starts only once the input has been found sound. */
    private JavaSparkContext context() {
        if (context == null) {
            try {
                context = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "nelson"));
            } catch (Exception failure) {
                throw JobAbortedException.unfinished("Spark did not start: "
                        + String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("") + ". Check --master, and resume.");
            }
        }
        return context;
    }

    @Override
    public void share(WorkerContext shared, Collection<Path> files) {
        files.forEach(file -> context().addFile(file.toAbsolutePath().toUri().toString()));
        worker = context().broadcast(shared);
    }

    @Override
    public int slots() {
        return context().defaultParallelism();
    }

    @Override
    public Future<List<byte[]>> submit(Task task) {
        // A local, so that the function that is sent does not hold this object.
        Broadcast<WorkerContext> shared = Objects.requireNonNull(worker);
        // A cancelled task must give up its core.
        context().setInterruptOnCancel(true);
        return context()
                .parallelize(List.of(0), 1)
                .map(only -> task.run(shared.value(), name -> Path.of(SparkFiles.get(name))))
                .collectAsync();
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
    }
}

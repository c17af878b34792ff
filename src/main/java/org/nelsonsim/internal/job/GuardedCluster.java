package org.nelsonsim.internal.job;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.nelsonsim.internal.store.JobAbortedException;

/** Turns whatever a cluster throws, as a stopped Spark context does from every method, into the advice to resume. */
record GuardedCluster(Cluster cluster) implements Cluster {
    @Override
    public void share(WorkerContext worker, Collection<Path> files) {
        guarded(Executors.callable(() -> cluster.share(worker, files), true));
    }

    @Override
    public int slots() {
        return Math.max(1, guarded(cluster::slots));
    }

    @Override
    public Future<List<byte[]>> submit(Task task) {
        return guarded(() -> cluster.submit(task));
    }

    private static <T> T guarded(Callable<T> call) {
        try {
            return call.call();
        } catch (JobAbortedException explained) {
            throw explained;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw lost("it was stopped");
        } catch (Exception failure) {
            // Spark is written in Scala, which declares no checked exception.
            throw lost(failure.getMessage() == null ? "it was stopped" : failure.getMessage());
        }
    }

    static JobAbortedException lost(String cause) {
        return JobAbortedException.unfinished("the cluster gave up: "
                + cause.lines().findFirst().orElse("").replaceFirst("\\.$", "")
                + ". The checkpoint is kept, so mend the cluster and resume.");
    }
}

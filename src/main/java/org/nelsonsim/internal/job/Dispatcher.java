package org.nelsonsim.internal.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.nelsonsim.internal.ensemble.Ensemble;
import org.nelsonsim.internal.ensemble.Tally;
import org.nelsonsim.internal.run.Venue;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.internal.store.Halt;

/** Keeps a cluster busy, and takes its answers in the order of the tasks, whichever ends first. */
record Dispatcher(Cluster cluster) {
    /** Tasks under way for each slot: enough that one slow task leaves no core idle. */
    private static final int DEPTH = 4;

    /** The path steps of a task: a few seconds, against Spark's hundredths to start one. */
    private static final double WORK = 2e9;

    /** The recorded values that an answer holds, which bounds the memory of those that wait. */
    private static final double VALUES = 2e5;

    /** For the ensembles of one case. */
    Venue venue(int index, int fingerprint) {
        return (cohort, work, execution, journal) -> {
            work.settle(execution, journal);
            Ensemble ensemble = work.ensemble();
            long first = work.batches();
            long left = ensemble.batches() - first;
            int size = batchesInATask(ensemble, left);
            inOrder(
                    (left + size - 1) / size,
                    task -> new Workshop.Batches(
                            index, fingerprint, cohort, first + task * size, (int) Math.min(size, left - task * size)),
                    answer -> journal.change(() -> Binary.load(
                            archive -> {
                                for (long count = Math.min(size, ensemble.batches() - work.batches());
                                        count > 0;
                                        count--) {
                                    Tally tally = new Tally(ensemble.recording());
                                    tally.exchange(archive);
                                    work.add(tally);
                                    execution.progress().accept(tally.count() * ensemble.length());
                                }
                            },
                            answer)));
        };
    }

    private int batchesInATask(Ensemble ensemble, long left) {
        double work = (double) ensemble.length() * (double) ensemble.trajectories() / (double) ensemble.batches();
        double values = 3.0 * ensemble.recording().steps().length + 1000;
        return (int)
                Math.max(1, Math.min((double) left / DEPTH / cluster.slots(), Math.min(WORK / work, VALUES / values)));
    }

    void inOrder(long count, LongFunction<Cluster.Task> tasks, Consumer<byte[]> merge) {
        Deque<Future<List<byte[]>>> underWay = new ArrayDeque<>();
        try {
            for (long next = 0; next < count || !underWay.isEmpty(); ) {
                for (int most = DEPTH * cluster.slots(); next < count && underWay.size() < most; next++) {
                    underWay.add(cluster.submit(tasks.apply(next)));
                }
                underWay.remove().get().forEach(merge);
            }
        } catch (ExecutionException failure) {
            throw lost(String.valueOf(
                    failure.getCause() == null ? failure : failure.getCause().getMessage()));
        } catch (InterruptedException | CancellationException stopped) {
            throw lost("it was stopped");
        } finally {
            underWay.forEach(task -> task.cancel(true));
        }
    }

    private static Halt lost(String cause) {
        return Halt.unfinished("the cluster gave up: "
                + cause.lines().findFirst().orElse("") + ". The checkpoint is kept, so mend the cluster and resume.");
    }
}

package org.nelsonsim.internal.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.run.EnsembleExecutor;
import org.nelsonsim.internal.store.Binary;

/** Keeps a cluster busy, and merges its results in the order of the tasks, whichever ends first. */
record Dispatcher(Cluster cluster) {
    /** Tasks under way for each slot: enough that one slow task leaves no core idle. */
    private static final int TASKS_PER_SLOT = 4;

    /** The path steps of a task: a few seconds, against Spark's hundredths to start one. */
    private static final double PATH_STEPS_PER_TASK = 2e9;

    /** The recorded values in one task's result. This bounds the memory of the results that wait to be merged. */
    private static final double VALUES_PER_RESULT = 2e5;

    /** How long a task is awaited before the cluster's size is asked again. */
    private static final long POLL_MILLIS = 200;

    /** Runs the ensembles of one case on the cluster. */
    EnsembleExecutor executor(int index, int fingerprint) {
        return (part, work, execution, checkpointing) -> {
            work.finishOpenBatch(ExecutionOptions.of(execution), checkpointing);
            Ensemble<?> ensemble = work.ensemble();
            long first = work.batches();
            long left = ensemble.batches() - first;
            int size = batchesPerTask(ensemble, left);
            inOrder(
                    (left + size - 1) / size,
                    task -> new WorkerContext.Batches(
                            index, fingerprint, part, first + task * size, (int) Math.min(size, left - task * size)),
                    answer -> checkpointing.change(() -> Binary.load(
                            archive -> {
                                for (long count = Math.min(size, ensemble.batches() - work.batches());
                                        count > 0;
                                        count--) {
                                    execution.progress().accept(work.addStored(archive));
                                }
                            },
                            answer)),
                    () -> true);
        };
    }

    /**
     * Runs each of some cases as one task. Executors may register at any time, so it returns early if the cluster has
     * grown to more slots than there were cases.
     */
    void wholeCases(int first, int count, Consumer<CaseRow> keep) {
        inOrder(
                count,
                task -> new WorkerContext.Row(first + (int) task),
                answer -> Binary.load(archive -> keep.accept(CaseRow.BLANK.exchanged(archive)), answer),
                () -> cluster.slots() <= count);
    }

    private int batchesPerTask(Ensemble<?> ensemble, long left) {
        double work = (double) ensemble.length() * (double) ensemble.trajectories() / (double) ensemble.batches();
        double values = 3.0 * ensemble.recording().steps().length + 1000;
        return (int) Math.max(
                1,
                Math.min(
                        (double) left / TASKS_PER_SLOT / cluster.slots(),
                        Math.min(PATH_STEPS_PER_TASK / work, VALUES_PER_RESULT / values)));
    }

    private void inOrder(long count, LongFunction<Cluster.Task> tasks, Consumer<byte[]> merge, BooleanSupplier wanted) {
        Deque<Future<List<byte[]>>> pending = new ArrayDeque<>();
        try {
            for (long next = 0; next < count || !pending.isEmpty(); ) {
                for (int most = TASKS_PER_SLOT * cluster.slots(); next < count && pending.size() < most; next++) {
                    pending.add(cluster.submit(tasks.apply(next)));
                }
                if (!wanted.getAsBoolean()) {
                    return;
                }
                if (hasEnded(pending.element())) {
                    pending.remove().get().forEach(merge);
                }
            }
        } catch (ExecutionException failure) {
            throw GuardedCluster.lost(String.valueOf(
                    failure.getCause() == null ? failure : failure.getCause().getMessage()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw GuardedCluster.lost("it was stopped");
        } catch (CancellationException stopped) {
            throw GuardedCluster.lost("it was stopped");
        } finally {
            pending.forEach(Dispatcher::cancel);
        }
    }

    private static boolean hasEnded(Future<?> task) throws InterruptedException, ExecutionException {
        try {
            task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException running) {
            return false;
        }
    }

    private static void cancel(Future<?> task) {
        try {
            task.cancel(true);
        } catch (RuntimeException stopped) {
            // A cluster that has stopped runs nothing, and this must not hide why it stopped.
        }
    }
}

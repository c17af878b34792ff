package org.nelsonsim.internal.job;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.reading.Sweep;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** What a cluster's worker process knows of a job. Each worker plans the job again, which gives the same plan. */
public final class WorkerContext implements Serializable {
    private static final long serialVersionUID = 1;

    /** As bytes, for Spark may send this object with Kryo, which cannot serialise a record. */
    private final byte[] storedJob;

    private final Kernel kernel;
    private final boolean automaticScheme;
    private transient @Nullable Job job;
    private transient @Nullable Sweep sweep;
    private transient @Nullable Planned latest;

    private record Planned(int index, int fingerprint, Function<String, Ensemble<?>> ensembles) {}

    WorkerContext(Job job, Kernel kernel, boolean automaticScheme) {
        this.automaticScheme = automaticScheme;
        storedJob = Binary.bytesOf(job::exchanged);
        this.kernel = kernel;
    }

    /** Simulates {@code count} consecutive batches of one case, from {@code first} on, and returns their bytes in order. */
    record Batches(int index, int fingerprint, String part, long first, int count) implements Cluster.Task {
        @Override
        public byte[] run(WorkerContext worker, Function<String, Path> shared) {
            Planned planned = worker.planned(index, shared);
            if (planned.fingerprint() != fingerprint) {
                throw new IllegalStateException(
                        "an executor plans this run differently. Give all machines the same release of Nelson");
            }
            List<? extends Stored> batches =
                    planned.ensembles().apply(part).simulate(first, count, ExecutionOptions.of(worker.execution()));
            return Binary.bytesOf(archive -> batches.forEach(batch -> batch.exchange(archive)));
        }
    }

    /** Gives the row of a whole case. */
    record Row(int index) implements Cluster.Task {
        @Override
        public byte[] run(WorkerContext worker, Function<String, Path> shared) {
            CaseRow row = Cases.attempt(
                    List.of(),
                    () -> worker.scenario(index, shared),
                    worker.job().designOnly(),
                    planned -> planned.run(worker.execution()));
            return Binary.bytesOf(row::exchanged);
        }
    }

    /** A task has one core, and gives it up when it is cancelled. */
    private Execution execution() {
        return new Execution(1, kernel == Kernel.SCALAR ? kernel : Kernel.fastest()).reporting(steps -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        });
    }

    private ScenarioFile scenario(int index, Function<String, Path> shared) {
        return job().scenario(sweep().overrides(index), job().copies(shared), automaticScheme);
    }

    private synchronized Job job() {
        job = job != null ? job : Job.of(storedJob);
        return job;
    }

    private synchronized Sweep sweep() {
        sweep = sweep != null ? sweep : Sweep.parse(job().varied());
        return sweep;
    }

    private synchronized Planned planned(int index, Function<String, Path> shared) {
        if (latest == null || latest.index() != index) {
            PlannedRun run = Cases.plan(scenario(index, shared), job().designOnly());
            latest = new Planned(
                    index, run.fingerprint(), run.ensembles(execution().kernel()));
        }
        return latest;
    }
}

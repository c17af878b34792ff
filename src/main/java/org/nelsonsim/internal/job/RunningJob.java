package org.nelsonsim.internal.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.reading.Sweep;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.run.EnsembleExecutor;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.internal.store.Checkpoint;
import org.nelsonsim.internal.store.Checkpointer;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.store.SimulationCheckpoint;
import org.nelsonsim.internal.store.StartMarker;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** A job in this process, from its start or its last checkpoint until it ends or is interrupted. */
public final class RunningJob implements AutoCloseable {
    private static final String JOB = "job";
    private static final String CASES = "cases";

    /** An empty part, which the checkpoints of release 0.1.0 lack. Their jobs keep the scheme that they began with. */
    private static final String AUTOMATIC_SCHEME = "automatic_scheme";

    private final Job job;
    private final Sweep sweep;
    private final OutputFolder folder;
    private final Map<String, Path> copies;
    private final List<CaseRow> rows = new ArrayList<>();
    private final Optional<Dispatcher> dispatcher;
    private final Consumer<String> warn;
    private final Checkpointer checkpoints;
    private final double earlierSeconds;
    private final boolean automaticScheme;

    /** The kernel and the cluster that do the work, and the receiver of warnings. */
    public record Environment(Kernel kernel, Optional<Cluster> cluster, Consumer<String> warn) {
        public Environment {
            cluster = cluster.map(GuardedCluster::new);
        }
    }

    private RunningJob(Job job, OutputFolder folder, Checkpoint earlier, Environment environment) {
        this.job = job;
        this.folder = folder;
        sweep = Sweep.parse(job.varied());
        copies = job.copies(folder.path()::resolve);
        warn = environment.warn();
        earlierSeconds = earlier.seconds();
        Stored cases = archive -> archive.list(rows, CaseRow.BLANK, row -> row.exchanged(archive));
        Optional.ofNullable(earlier.parts().get(CASES)).ifPresent(bytes -> Binary.load(cases, bytes));
        Map<String, Stored> parts = new TreeMap<>(Map.<String, Stored>of(JOB, job::exchanged, CASES, cases));
        automaticScheme = !earlier.parts().containsKey(JOB) || earlier.parts().containsKey(AUTOMATIC_SCHEME);
        if (automaticScheme) {
            parts.put(AUTOMATIC_SCHEME, archive -> {});
        }
        checkpoints = new Checkpointer(folder, earlier, parts, Checkpointer.usualInterval(), warn);
        try {
            environment
                    .cluster()
                    .ifPresent(cluster -> cluster.share(
                            new WorkerContext(job, environment.kernel(), automaticScheme), copies.values()));
        } catch (RuntimeException noCluster) {
            checkpoints.close();
            throw noCluster;
        }
        dispatcher = environment.cluster().map(Dispatcher::new);
    }

    /** Replaces any checkpoint in the folder by this job's first checkpoint. */
    public static RunningJob begin(Job job, OutputFolder folder, Environment environment) {
        List<String> names = names(job);
        folder.expect(names);
        folder.remove(name -> name.startsWith("checkpoint."));
        folder.claim(job.identity(), names);
        for (int i = 0; i < job.tables().size(); i++) {
            Path origin = Path.of(job.tables().get(i).origin());
            folder.replace(names.get(i + 1), stream -> Files.copy(origin, stream));
        }
        folder.seal(names.subList(1, names.size()));
        return new RunningJob(job, folder, Checkpoint.BLANK, environment);
    }

    /** Refuses a checkpoint that is damaged, or of another scenario than the folder or the scenario's file. */
    public static RunningJob resume(OutputFolder folder, Environment environment) {
        Path file = folder.path().resolve(Checkpoint.NAME);
        Checkpoint earlier = Checkpoint.read(file);
        if (earlier.parts().containsKey(SimulationCheckpoint.PART)) {
            throw new InputException(file + ": this checkpoint is from a Java program. Run that program again.");
        }
        Job job = Job.of(Objects.requireNonNull(earlier.parts().get(JOB)));
        if (!folder.job().orElse(job.identity()).equals(job.identity())) {
            throw new InputException(file + ": this checkpoint is from another scenario than the folder's: "
                    + job.description()
                    + ". Put it in an empty folder, and resume that.");
        }
        Stream.concat(Stream.of(job.scenario()), job.tables().stream())
                .filter(JobInput::hasChanged)
                .findFirst()
                .ifPresent(input -> {
                    throw new InputException(
                            file + ": this checkpoint is from another scenario, for " + input.origin()
                                    + " has changed since. Undo the change, or rename that file to go on with the checkpoint's own copy.");
                });
        Map<String, Path> copies = job.copies(folder.path()::resolve);
        for (JobInput table : job.tables()) {
            Path copy = Objects.requireNonNull(copies.get(table.name()));
            if (!table.hasSameContentAs(copy)) {
                throw Checkpoint.damaged(copy, "this copy of " + table.name() + " is missing or has changed");
            }
        }
        folder.protect(job.origins());
        List<String> names = names(job);
        boolean superseded = StartMarker.isSet(folder.path());
        folder.claim(job.identity(), names);
        folder.seal(names.subList(1, names.size()));
        if (superseded) {
            environment
                    .warn()
                    .accept(folder.path() + ": a later job was stopped here before its first checkpoint."
                            + " This goes on with the earlier one: " + job.description() + ".");
        }
        return new RunningJob(job, folder, earlier, environment);
    }

    /** The file names of the checkpoint and of the tables' copies, in that order. */
    private static List<String> names(Job job) {
        return Stream.concat(
                        Stream.of(Checkpoint.NAME),
                        job.copies(Path::of).values().stream().map(Path::toString))
                .toList();
    }

    public Job job() {
        return job;
    }

    public Sweep sweep() {
        return sweep;
    }

    /** The time that other processes have spent on the job. */
    public double earlierSeconds() {
        return earlierSeconds;
    }

    /** The scenario of the first case that has no row yet. */
    public ScenarioFile scenario() {
        return job.scenario(sweep.overrides(rows.size()), copies, automaticScheme);
    }

    /** Starts or resumes the run of {@link #scenario}. Returns the path steps that are done already. */
    public long beginRun(PlannedRun planned) {
        if (!checkpoints.begin(planned.fingerprint())) {
            warn.accept(
                    "this release takes other steps than the one that wrote the checkpoint, so the unfinished run starts again.");
        }
        return checkpoints.pathSteps();
    }

    /** Finishes the run that {@link #beginRun} started. */
    public FinishedRun finish(PlannedRun planned, Execution execution) {
        return planned.run(
                execution.reporting(execution.progress().andThen(checkpoints::count)),
                checkpoints,
                dispatcher
                        .map(cluster -> cluster.executor(rows.size(), planned.fingerprint()))
                        .orElse(EnsembleExecutor.THIS_PROCESS));
    }

    /** The number of cases that have no row yet. */
    public int remainingCases() {
        return sweep.size() - rows.size();
    }

    /** Whether a cluster would take whole cases. With fewer cases than slots, it distributes their batches instead. */
    public boolean distributesCases() {
        return dispatcher
                .filter(found -> remainingCases() >= found.cluster().slots())
                .isPresent();
    }

    /** Runs the remaining cases in order. {@code runner} runs the cases that stay in this process. */
    public void finishCases(Function<PlannedRun, FinishedRun> runner, Consumer<CaseRow> listener) {
        Consumer<CaseRow> keep = row -> {
            checkpoints.end(() -> rows.add(row));
            listener.accept(row.labelled(sweep.labels(rows.size() - 1)));
        };
        while (remainingCases() > 0) {
            if (checkpoints.pathSteps() > 0 || !distributesCases()) {
                keep.accept(Cases.attempt(List.of(), this::scenario, job.designOnly(), runner));
            } else {
                dispatcher.orElseThrow().wholeCases(rows.size(), remainingCases(), keep);
            }
        }
    }

    public List<CaseRow> rows() {
        return IntStream.range(0, rows.size())
                .mapToObj(index -> rows.get(index).labelled(sweep.labels(index)))
                .toList();
    }

    /** Removes the checkpoint, once all the job's files are written. */
    public void complete() {
        close();
        folder.release(names(job));
    }

    @Override
    public void close() {
        checkpoints.close();
    }
}

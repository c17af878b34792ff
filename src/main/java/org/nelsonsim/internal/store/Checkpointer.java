package org.nelsonsim.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;

/** Writes a folder's checkpoint: at once, then at intervals, and when the process is asked to end. */
public final class Checkpointer implements Checkpointing, AutoCloseable {
    private final OutputFolder folder;
    private final String howToResume;
    private final Map<String, Stored> jobParts;
    private final double earlierSeconds;
    private final long began = System.nanoTime();

    /** Guards the next four fields. It is fair, so that the computing thread cannot starve the saving one. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Map<String, byte[]> unloadedParts;
    private final Map<String, Stored> runParts = new LinkedHashMap<>();
    private int plan;

    /** Whether a change has ended halfway, so that the parts must not be stored. */
    private boolean inconsistent;

    private final AtomicLong pathSteps;

    private final Thread hook;
    private volatile @Nullable Throwable failure;
    private final CountDownLatch open = new CountDownLatch(1);

    /**
     * @param earlier the checkpoint to resume from
     * @param jobParts the parts that outlive each run of the job. They are loaded already
     * @param report receives the message on whether the work was saved, if the process is asked to end
     */
    public Checkpointer(
            OutputFolder folder,
            Checkpoint earlier,
            Map<String, Stored> jobParts,
            Duration interval,
            Consumer<String> report) {
        this(folder, earlier, jobParts, interval, report, resumeCommand(folder));
    }

    /** {@code howToResume} ends the messages. */
    Checkpointer(
            OutputFolder folder,
            Checkpoint earlier,
            Map<String, Stored> jobParts,
            Duration interval,
            Consumer<String> report,
            String howToResume) {
        this.howToResume = howToResume;
        this.folder = folder;
        this.jobParts = jobParts;
        earlierSeconds = earlier.seconds();
        pathSteps = new AtomicLong(earlier.pathSteps());
        plan = earlier.plan();
        unloadedParts = new LinkedHashMap<>(earlier.parts());
        unloadedParts.keySet().removeAll(jobParts.keySet());
        hook = new Thread(() -> saveOnShutdown(report), "nelson-last-checkpoint");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            save();
        } catch (RuntimeException unwritable) {
            close();
            throw unwritable;
        }
        Thread timer = new Thread(() -> saveEvery(interval), "nelson-checkpoint");
        timer.setDaemon(true);
        timer.start();
    }

    /** Keeps checkpoints under 10 s apart, including the wait for the current chunk and the write. Tests shorten it. */
    public static Duration usualInterval() {
        return Duration.ofMillis(Long.getLong("nelson.test.checkpointMillis", 4000));
    }

    /** Starts a run. Returns false if stored parts had to be dropped, because they belong to another plan. */
    public boolean begin(int fingerprint) {
        boolean fits = unloadedParts.isEmpty() || fingerprint == plan;
        change(() -> {
            if (!fits) {
                dropRun();
            }
            plan = fingerprint;
        });
        return fits;
    }

    /** Ends a run: drops its parts, and atomically lets {@code keepResult} add its result to the job's parts. */
    public void end(Runnable keepResult) {
        change(() -> {
            dropRun();
            keepResult.run();
            inconsistent = false;
        });
    }

    private void dropRun() {
        unloadedParts.clear();
        runParts.clear();
        pathSteps.set(0);
    }

    /** Adds finished path steps. Call it inside the change that does the work. */
    public void count(long steps) {
        pathSteps.addAndGet(steps);
    }

    /** The work that the present run has done, in all processes. */
    public long pathSteps() {
        return pathSteps.get();
    }

    @Override
    public void follow(String name, Stored part) {
        change(() -> {
            byte[] stored = unloadedParts.remove(name);
            if (stored != null) {
                Binary.load(part, stored);
            }
            runParts.put(name, part);
        });
    }

    @Override
    public void change(Runnable work) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException cause) {
            throw cause;
        }
        lock.lock();
        try {
            boolean before = inconsistent;
            inconsistent = true;
            work.run();
            inconsistent &= before;
        } finally {
            lock.unlock();
        }
    }

    private synchronized void save() {
        if (open.getCount() == 0) {
            return;
        }
        try {
            folder.replace(Checkpoint.NAME, this::writeTo);
        } catch (CancellationException skipped) {
            // The last checkpoint stays as it is.
        }
    }

    private void writeTo(OutputStream stream) throws IOException {
        lock.lock();
        try {
            if (inconsistent) {
                throw new CancellationException();
            }
            Map<String, Stored> live = new LinkedHashMap<>(jobParts);
            live.putAll(runParts);
            double seconds = earlierSeconds + (double) (System.nanoTime() - began) * 1e-9;
            new Checkpoint(seconds, pathSteps.get(), plan, unloadedParts).writeTo(stream, live);
        } finally {
            lock.unlock();
        }
    }

    /** A run that can no longer be saved stops, rather than work for hours with nothing to show. */
    private void saveEvery(Duration interval) {
        try {
            while (!open.await(interval.toNanos(), TimeUnit.NANOSECONDS)) {
                save();
            }
        } catch (JobAbortedException unwritable) {
            failure = JobAbortedException.unwritable(withRemedy(unwritable));
        } catch (RuntimeException | Error other) {
            failure = other;
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void saveOnShutdown(Consumer<String> report) {
        if (open.getCount() > 0) {
            try {
                save();
                report.accept("interrupted. The work so far is kept: " + howToResume);
            } catch (JobAbortedException unwritable) {
                report.accept(withRemedy(unwritable));
            }
            open.countDown();
        }
    }

    private String withRemedy(JobAbortedException unwritable) {
        return unwritable.getMessage() + " The last checkpoint is kept: " + howToResume;
    }

    private static String resumeCommand(OutputFolder folder) {
        String path = folder.path().toString();
        return "nelson resume " + (path.matches("[\\w./\\\\:-]+") ? path : "\"" + path + "\"");
    }

    /** Stops writing, and leaves the last checkpoint where it is. */
    @Override
    public synchronized void close() {
        open.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException endingAlready) {
            // The hook then finds this closed, and does nothing.
        }
    }
}

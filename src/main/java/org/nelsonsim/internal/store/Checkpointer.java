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
    private final Map<String, Stored> lasting;
    private final double earlierSeconds;
    private final long began = System.nanoTime();

    /** Fair, or the thread that computes would take it again and again. It guards the next four fields. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private final Map<String, byte[]> waiting;
    private final Map<String, Stored> followed = new LinkedHashMap<>();
    private int plan;

    /** Whether a change has ended halfway, which leaves the parts unfit to store. */
    private boolean torn;

    private final AtomicLong pathSteps;

    private final Thread hook;
    private volatile @Nullable Throwable failure;
    private final CountDownLatch open = new CountDownLatch(1);

    /**
     * @param earlier what the last process left
     * @param lasting the parts that outlive each run of the job. They are loaded already
     * @param tell hears what became of the work, if the process is asked to end
     */
    public Checkpointer(
            OutputFolder folder,
            Checkpoint earlier,
            Map<String, Stored> lasting,
            Duration interval,
            Consumer<String> tell) {
        this.folder = folder;
        this.lasting = lasting;
        earlierSeconds = earlier.seconds();
        pathSteps = new AtomicLong(earlier.pathSteps());
        plan = earlier.plan();
        waiting = new LinkedHashMap<>(earlier.parts());
        waiting.keySet().removeAll(lasting.keySet());
        hook = new Thread(() -> leave(tell), "nelson-last-checkpoint");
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

    /** Starts a run. Returns false if stored parts had to be dropped, because they belong to another plan. */
    public boolean begin(int fingerprint) {
        boolean fits = waiting.isEmpty() || fingerprint == plan;
        change(() -> {
            if (!fits) {
                dropRun();
            }
            plan = fingerprint;
        });
        return fits;
    }

    /** Ends a run: drops its parts, and in the same moment lets a lasting part take its result. */
    public void end(Runnable keepResult) {
        change(() -> {
            dropRun();
            keepResult.run();
            torn = false;
        });
    }

    private void dropRun() {
        waiting.clear();
        followed.clear();
        pathSteps.set(0);
    }

    /** To be told within the change that does the work. */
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
            byte[] stored = waiting.remove(name);
            if (stored != null) {
                Binary.load(part, stored);
            }
            followed.put(name, part);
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
        turn.lock();
        try {
            boolean before = torn;
            torn = true;
            work.run();
            torn &= before;
        } finally {
            turn.unlock();
        }
    }

    private synchronized void save() {
        if (open.getCount() == 0) {
            return;
        }
        try {
            folder.replace(Checkpoint.NAME, this::writeTo);
        } catch (CancellationException unfit) {
            // The last checkpoint stays as it is.
        }
    }

    private void writeTo(OutputStream stream) throws IOException {
        turn.lock();
        try {
            if (torn) {
                throw new CancellationException();
            }
            Map<String, Stored> live = new LinkedHashMap<>(lasting);
            live.putAll(followed);
            double seconds = earlierSeconds + (double) (System.nanoTime() - began) * 1e-9;
            new Checkpoint(seconds, pathSteps.get(), plan, waiting).writeTo(stream, live);
        } finally {
            turn.unlock();
        }
    }

    /** A run that can no longer be saved stops, rather than work for hours with nothing to show. */
    private void saveEvery(Duration interval) {
        try {
            while (!open.await(interval.toNanos(), TimeUnit.NANOSECONDS)) {
                save();
            }
        } catch (Halt unwritable) {
            failure = Halt.unwritable(withRemedy(unwritable));
        } catch (RuntimeException | Error other) {
            failure = other;
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void leave(Consumer<String> tell) {
        if (open.getCount() > 0) {
            try {
                save();
                tell.accept("interrupted. The work so far is kept: " + resumeCommand());
            } catch (Halt unwritable) {
                tell.accept(withRemedy(unwritable));
            }
            open.countDown();
        }
    }

    private String withRemedy(Halt unwritable) {
        return unwritable.getMessage() + " The last checkpoint is kept: " + resumeCommand();
    }

    private String resumeCommand() {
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

package org.nelsonsim.internal.command;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.nelsonsim.internal.job.Cluster;
import org.nelsonsim.internal.job.WorkerContext;

/** Sends all it gets through serialisation, runs the newest task first, and is lost after some tasks. */
class PretendCluster implements Cluster {
    private final int slots;
    private final int lifetime;
    private final Deque<FutureTask<List<byte[]>>> queue = new ArrayDeque<>();
    private final Map<String, Path> files = new HashMap<>();
    WorkerContext worker;
    int tasks;

    PretendCluster(int slots, int lifetime) {
        this.slots = slots;
        this.lifetime = lifetime;
    }

    private static <T> T sent(T value, Class<T> type) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new ObjectOutputStream(bytes).writeObject(value);
            return type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }

    @Override
    public void share(WorkerContext shared, Collection<Path> paths) {
        worker = sent(shared, WorkerContext.class);
        paths.forEach(path -> files.put(path.getFileName().toString(), path));
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public Future<List<byte[]>> submit(Task task) {
        boolean lost = tasks++ >= lifetime;
        FutureTask<List<byte[]>> future =
                new FutureTask<>(() -> {
                    if (lost) {
                        throw new IOException("all executors are gone\n\tat somewhere");
                    }
                    return List.of(sent(task, Task.class).run(worker, files::get));
                }) {
                    @Override
                    public List<byte[]> get(long timeout, TimeUnit unit)
                            throws InterruptedException, ExecutionException {
                        while (!queue.isEmpty()) {
                            queue.removeLast().run();
                        }
                        return super.get();
                    }
                };
        queue.add(future);
        return future;
    }
}

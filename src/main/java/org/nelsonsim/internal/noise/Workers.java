package org.nelsonsim.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.kernel.Kernels;

/** Threads that share out numbered tasks, each with a noise workspace of its own. The caller is one of them. */
public final class Workers implements AutoCloseable {
    private final List<Noise> workspaces = new ArrayList<>();
    private final ArrayKernel arrays;
    private final ExecutorService pool = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "nelson-worker");
        thread.setDaemon(true);
        return thread;
    });

    public Workers(int threads, boolean vector) {
        Kernels loops = Kernels.of(vector);
        arrays = loops.arrays();
        for (int i = 0; i < threads; i++) {
            workspaces.add(new Noise(loops.paths()));
        }
    }

    /** Returns or throws only when no task is running. A failure stops further tasks, and is thrown here. */
    public void forEach(int tasks, ObjIntConsumer<Noise> task) {
        forEach(tasks, () -> {}, task);
    }

    /** The same, but the caller does something else first, while the other threads begin. */
    public void forEach(int tasks, Runnable first, ObjIntConsumer<Noise> task) {
        AtomicInteger next = new AtomicInteger();
        Consumer<Noise> work = noise -> arrays.using(() -> {
            try {
                for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                    task.accept(noise, index);
                }
            } finally {
                next.set(tasks);
            }
        });
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (Noise noise : workspaces.subList(1, Math.max(1, Math.min(tasks, workspaces.size())))) {
            others.add(CompletableFuture.runAsync(() -> work.accept(noise), pool));
        }
        CompletableFuture<Void> all = CompletableFuture.allOf(others.toArray(CompletableFuture<?>[]::new));
        try {
            first.run();
            work.accept(workspaces.get(0));
        } finally {
            next.set(tasks);
            all.exceptionally(failure -> null).join();
        }
        try {
            all.join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}

package org.nelsonsim.internal.engine;

import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.state.Checkpointing;

/**
 * Many paths of one process. Memory does not grow with their number or with the steps.
 *
 * <p>Blocks are summed in order within a batch, and the batches in order, so the bits depend on neither the threads,
 * nor the kernel, nor the machine that a batch ran on.
 *
 * @param components how many numbers make the state of one path
 * @param start turns zeros into the first state
 * @param steps is gone through again for each batch, if its steps are too many to keep
 * @param <T> the statistic
 */
public record Ensemble<T extends Statistic<T>>(
        int components,
        Step start,
        Iterable<? extends Step> steps,
        long trajectories,
        Streams streams,
        Recording<T> recording) {
    public Ensemble {
        streams.requireRoomFor(PathKernel.blocksFor(trajectories));
    }

    /** With a state of one component. */
    public Ensemble(
            Step start, Iterable<? extends Step> steps, long trajectories, Streams streams, Recording<T> recording) {
        this(1, start, steps, trajectories, streams, recording);
    }

    public T simulate(EngineOptions options) {
        Accumulation<T> work = new Accumulation<>(this);
        work.complete(options, Checkpointing.NONE);
        return work.total();
    }

    /** Simulates some batches, each to a statistic of its own, for {@link Accumulation#addStored} in another process. */
    public List<T> simulate(long firstBatch, int count, EngineOptions options) {
        return Accumulation.separately(this, firstBatch, count, options);
    }

    public long batches() {
        return (PathKernel.blocksFor(trajectories) + Batch.BLOCKS - 1) / Batch.BLOCKS;
    }

    long trajectoriesIn(long batch) {
        long full = (long) Batch.BLOCKS * PathKernel.BLOCK;
        return Math.min(full, trajectories - batch * full);
    }

    /** The steps of one path, its start included. */
    public long length() {
        return recording.steps()[recording.steps().length - 1] + 1;
    }
}

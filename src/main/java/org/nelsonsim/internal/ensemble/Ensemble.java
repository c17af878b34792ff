package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.state.Journal;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/**
 * Many paths of one process. Memory does not grow with their number or with the steps.
 *
 * <p>Blocks are summed in order within a batch, and the batches in order, so the bits depend on neither the threads,
 * nor the kernel, nor the machine that a batch ran on.
 *
 * @param start turns zeros into the first positions
 * @param steps is gone through again for each batch, if its steps are too many to keep
 */
public record Ensemble(
        Step start, Iterable<? extends Step> steps, long trajectories, Streams streams, Recording recording) {
    public Tally simulate(Execution execution) {
        Accumulation work = new Accumulation(this);
        work.complete(execution, Journal.NONE);
        return work.total();
    }

    /** Simulates some batches, each to a tally of its own. */
    public List<Tally> simulate(long firstBatch, int count, Execution execution) {
        List<Chunk> kept = new ArrayList<>();
        List<Tally> tallies = new ArrayList<>();
        try (Workers workers = new Workers(execution.threads(), execution.kernel() == Kernel.VECTOR)) {
            for (int i = 0; i < count; i++) {
                Batch batch = new Batch(this, firstBatch + i);
                batch.simulate(kept, workers, execution.progress(), Journal.NONE);
                tallies.add(batch.finish());
            }
        }
        return tallies;
    }

    public long batches() {
        return (PathKernel.blocksFor(trajectories) + Batch.BLOCKS - 1) / Batch.BLOCKS;
    }

    /** The steps of one path, its start included. */
    public long length() {
        return recording.steps()[recording.steps().length - 1] + 1;
    }
}

package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/**
 * Many paths of one process. Memory does not grow with their number or with the steps.
 *
 * <p>Blocks are summed in order within a batch, and the batches in order, so the bits depend on neither the threads
 * nor the kernel.
 *
 * @param start turns zeros into the first positions
 * @param steps is gone through again for each batch, if its steps are too many to keep
 */
public record Ensemble(
        Step start, Iterable<? extends Step> steps, long trajectories, Streams streams, Recording recording) {
    private static final int BATCH = 256;
    private static final long MOST_KEPT_BYTES = 32 << 20;

    public Tally simulate(Execution execution) {
        Tally total = new Tally(recording);
        long blocks = PathKernel.blocksFor(trajectories);
        List<Chunk> kept = new ArrayList<>();
        try (Workers workers = new Workers(execution.threads(), execution.kernel() == Kernel.VECTOR)) {
            for (long first = 0; first < blocks; first += BATCH) {
                Iterator<Chunk> chunks =
                        kept.isEmpty() ? Chunk.cut(start, steps.iterator(), recording.steps()) : kept.iterator();
                Block[] batch = new Block[(int) Math.min(BATCH, blocks - first)];
                total.add(simulate(batch, first, chunks, first == 0 ? kept : new ArrayList<>(), workers, execution));
            }
        }
        return total;
    }

    /** Leaves all the chunks in {@code kept} if they fit, or else none. */
    private Tally simulate(
            Block[] batch, long first, Iterator<Chunk> chunks, List<Chunk> kept, Workers workers, Execution execution) {
        Tally tally = new Tally(recording);
        long weight = 0;
        while (chunks.hasNext()) {
            Chunk chunk = chunks.next();
            workers.forEach(batch.length, (noise, index) -> {
                if (batch[index] == null) {
                    batch[index] = new Block(first + index, trajectories, streams, recording);
                }
                batch[index].advance(chunk, noise);
                execution.progress().accept((long) batch[index].size() * chunk.steps().length);
            });
            for (Block block : batch) {
                block.report(chunk, tally);
            }
            weight += chunk.weight();
            kept.add(chunk);
            if (weight > MOST_KEPT_BYTES) {
                kept.clear();
            }
        }
        for (Block block : batch) {
            tally.finish(block);
        }
        return tally;
    }
}

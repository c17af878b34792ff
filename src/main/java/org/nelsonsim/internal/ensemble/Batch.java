package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Journal;
import org.nelsonsim.internal.state.Stored;

/** The blocks that pass through the steps together, as far as they have come. */
final class Batch implements Stored {
    static final int BLOCKS = 256;

    private static final long MOST_KEPT_BYTES = 32 << 20;

    private final Ensemble ensemble;
    private final long firstBlock;
    private final Block[] blocks;
    private final Tally tally;

    /** The steps taken, of which the start is the first. */
    private long taken;

    private int recorded;

    /** Where the steps come from, if it stands just after those taken. */
    private @Nullable Iterator<? extends Step> source;

    Batch(Ensemble ensemble, long index) {
        this.ensemble = ensemble;
        firstBlock = index * BLOCKS;
        blocks = new Block[(int) Math.min(BLOCKS, PathKernel.blocksFor(ensemble.trajectories()) - firstBlock)];
        tally = new Tally(ensemble.recording());
    }

    /** Takes the steps that are left. {@code kept} holds all the chunks or none; this fills it if they fit. */
    void simulate(List<Chunk> kept, Workers workers, LongConsumer progress, Journal journal) {
        if (taken == 0 && !kept.isEmpty()) {
            kept.forEach(chunk -> journal.change(() -> advance(chunk, workers, progress)));
            return;
        }
        Iterator<? extends Step> steps = source != null ? source : rewound();
        List<Chunk> seen = new ArrayList<>();
        long weight = taken == 0 ? 0 : MOST_KEPT_BYTES;
        while (recorded < ensemble.recording().steps().length) {
            journal.change(() -> {
                source = steps;
                Chunk chunk = Chunk.cut(ensemble, steps, taken, recorded);
                advance(chunk, workers, progress);
                seen.add(chunk);
            });
            weight += seen.get(seen.size() - 1).weight();
            if (weight > MOST_KEPT_BYTES) {
                seen.clear();
            }
        }
        kept.addAll(seen);
    }

    private Iterator<? extends Step> rewound() {
        Iterator<? extends Step> steps = ensemble.steps().iterator();
        for (long step = 1; step < taken; step++) {
            steps.next();
        }
        return steps;
    }

    private void advance(Chunk chunk, Workers workers, LongConsumer progress) {
        workers.forEach(blocks.length, (noise, index) -> {
            block(index).advance(chunk, noise);
            progress.accept((long) blocks[index].size() * chunk.steps().length);
        });
        for (Block block : blocks) {
            block.report(chunk, tally);
        }
        taken += chunk.steps().length;
        recorded += chunk.records().length;
    }

    private Block block(int index) {
        if (blocks[index] == null) {
            blocks[index] =
                    new Block(firstBlock + index, ensemble.trajectories(), ensemble.streams(), ensemble.recording());
        }
        return blocks[index];
    }

    /** To be called once, when all steps are taken. */
    Tally finish() {
        for (Block block : blocks) {
            tally.finish(block);
        }
        return tally;
    }

    @Override
    public void exchange(Archive archive) {
        taken = archive.whole(taken);
        recorded = archive.count(recorded);
        if (taken > 0) {
            tally.exchange(archive);
            for (int index = 0; index < blocks.length; index++) {
                block(index).exchange(archive);
            }
        }
        // Steps that come from a wave cost too much to make again.
        if (archive.flag(source instanceof Stored)) {
            source = source != null ? source : ensemble.steps().iterator();
            ((Stored) source).exchange(archive);
        }
    }
}

package org.nelsonsim.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;

/**
 * Up to 256 blocks whose statistic is summed apart from the others', as far as they have come. They pass through the steps
 * together. If the state is too large for that, they do so in groups, one after the other, which changes no bit.
 */
final class Batch<T extends Statistic<T>> implements Stored {
    static final int BLOCKS = 256;
    private static final long MOST_KEPT_BYTES = 32 << 20;

    private static final long MOST_BYTES_BETWEEN_CHECKPOINTS = 4 << 20;

    /** The components of all blocks of a group. Each takes 16 kB. */
    private static final int MOST_COMPONENTS = 1024;

    private final Ensemble<T> ensemble;
    private final long firstBlock;
    private final int size;
    private final T statistic;
    private int groupSize;

    /** The blocks of earlier groups. */
    private int finished;

    private RunningBlock[] group;

    /** The steps that the group has taken, of which the start is the first. */
    private long taken;

    private int recorded;

    /** Where the steps come from, if it stands just after those taken. */
    private @Nullable Iterator<? extends Step> source;

    Batch(Ensemble<T> ensemble, long index, int threads) {
        this.ensemble = ensemble;
        firstBlock = index * BLOCKS;
        size = (int) Math.min(BLOCKS, PathKernel.blocksFor(ensemble.trajectories()) - firstBlock);
        statistic = ensemble.recording().empty();
        groupSize = Math.max(threads, MOST_COMPONENTS / ensemble.components());
        group = new RunningBlock[Math.min(groupSize, size)];
    }

    /** Takes the steps that are left. {@code kept} holds all the chunks or none; this fills it if they fit. */
    void simulate(List<Chunk> kept, Workers workers, LongConsumer progress, Checkpointing checkpointing) {
        simulateGroup(kept, workers, progress, checkpointing);
        while (finished + group.length < size) {
            checkpointing.change(this::nextGroup);
            simulateGroup(kept, workers, progress, checkpointing);
        }
    }

    private void simulateGroup(List<Chunk> kept, Workers workers, LongConsumer progress, Checkpointing checkpointing) {
        if (taken == 0 && !kept.isEmpty()) {
            kept.forEach(chunk -> checkpointing.change(() -> advance(chunk, workers, progress, () -> {})));
            return;
        }
        Iterator<? extends Step> steps = source != null ? source : stepsLeft();
        List<Chunk> seen = new ArrayList<>();
        boolean neededAgain = ensemble.batches() > 1 || group.length < size;
        long weight = taken == 0 && neededAgain ? 0 : MOST_KEPT_BYTES + 1;
        while (recorded < ensemble.recording().steps().length) {
            int known = seen.size();
            checkpointing.change(() -> {
                source = steps;
                advanceSome(steps, workers, progress, seen);
            });
            for (Chunk chunk : seen.subList(known, seen.size())) {
                weight += chunk.weight();
            }
            if (weight > MOST_KEPT_BYTES) {
                seen.clear();
            }
        }
        kept.addAll(seen);
    }

    /**
     * Takes the steps between two chances of a checkpoint. Heavy steps, such as a wave makes, come in several chunks, each
     * cut while the other threads pass through the one before. At the end the source stands just after the steps taken.
     */
    private void advanceSome(Iterator<? extends Step> steps, Workers workers, LongConsumer progress, List<Chunk> seen) {
        long first = taken;
        long began = System.nanoTime();
        long weight = 0;
        seen.add(Chunk.cut(ensemble, steps, taken, recorded));
        boolean more;
        do {
            Chunk chunk = seen.get(seen.size() - 1);
            long nextStep = taken + chunk.steps().length;
            int nextRecord = recorded + chunk.records().length;
            weight += chunk.weight();
            more = chunk.isHeavy()
                    && nextRecord < ensemble.recording().steps().length
                    && nextStep - first < Chunk.MOST_STEPS
                    && weight < MOST_BYTES_BETWEEN_CHECKPOINTS
                    && System.nanoTime() - began < Chunk.MOST_NANOS;
            Runnable meanwhile = more ? () -> seen.add(Chunk.cut(ensemble, steps, nextStep, nextRecord)) : () -> {};
            advance(chunk, workers, progress, meanwhile);
        } while (more);
    }

    private Iterator<? extends Step> stepsLeft() {
        Iterator<? extends Step> steps = ensemble.steps().iterator();
        for (long step = 1; step < taken; step++) {
            steps.next();
        }
        return steps;
    }

    private void advance(Chunk chunk, Workers workers, LongConsumer progress, Runnable meanwhile) {
        workers.forEach(group.length, meanwhile, (noise, index) -> {
            block(index).advance(chunk, noise);
            progress.accept(group[index].paths() * chunk.progress());
        });
        for (RunningBlock block : group) {
            block.observer().flush();
        }
        taken += chunk.steps().length;
        recorded += chunk.records().length;
    }

    private RunningBlock block(int index) {
        if (group[index] == null) {
            group[index] = new RunningBlock(ensemble, firstBlock + finished + index, statistic);
        }
        return group[index];
    }

    private void nextGroup() {
        finish();
        group = new RunningBlock[Math.min(groupSize, size - finished)];
        taken = 0;
        recorded = 0;
        source = null;
    }

    /** To be called once, when all steps are taken. */
    T finish() {
        for (RunningBlock block : group) {
            block.observer().finish();
        }
        finished += group.length;
        return statistic;
    }

    @Override
    public void exchange(Archive archive) {
        // A state of one component is never grouped, and its stored layout has no place for a group.
        if (ensemble.components() > 1) {
            groupSize = archive.count(groupSize);
            finished = archive.count(finished);
            group = Arrays.copyOf(group, Math.min(groupSize, size - finished));
        }
        taken = archive.whole(taken);
        recorded = archive.count(recorded);
        if (taken > 0 || finished > 0) {
            statistic.exchange(archive);
        }
        for (int index = 0; taken > 0 && index < group.length; index++) {
            block(index).exchange(archive);
        }
        // A source is stored where its steps cost too much to make again, as those of a wave do.
        if (archive.flag(source instanceof Stored)) {
            source = source != null ? source : ensemble.steps().iterator();
            ((Stored) source).exchange(archive);
        }
    }
}

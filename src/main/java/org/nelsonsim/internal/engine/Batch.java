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
            kept.forEach(chunk -> checkpointing.change(() -> advance(chunk, workers, progress)));
            return;
        }
        Iterator<? extends Step> steps = source != null ? source : stepsLeft();
        List<Chunk> seen = new ArrayList<>();
        long weight = taken == 0 ? 0 : MOST_KEPT_BYTES + 1;
        while (recorded < ensemble.recording().steps().length) {
            checkpointing.change(() -> {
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

    private Iterator<? extends Step> stepsLeft() {
        Iterator<? extends Step> steps = ensemble.steps().iterator();
        for (long step = 1; step < taken; step++) {
            steps.next();
        }
        return steps;
    }

    private void advance(Chunk chunk, Workers workers, LongConsumer progress) {
        workers.forEach(group.length, (noise, index) -> {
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

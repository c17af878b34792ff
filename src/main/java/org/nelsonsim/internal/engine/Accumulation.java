package org.nelsonsim.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;

/**
 * The part of an ensemble that is simulated so far: the sum of its first batches, and perhaps one that is under way.
 *
 * @param <T> the statistic
 */
public final class Accumulation<T extends Statistic<T>> implements Stored {
    private final Ensemble<T> ensemble;
    private final T total;
    private long batches;
    private @Nullable Batch<T> open;

    public Accumulation(Ensemble<T> ensemble) {
        this.ensemble = ensemble;
        total = ensemble.recording().empty();
    }

    /** Simulates some batches, and sums none of them. */
    static <T extends Statistic<T>> List<T> separately(
            Ensemble<T> ensemble, long first, int count, EngineOptions options) {
        Accumulation<T> work = new Accumulation<>(ensemble);
        work.batches = first;
        List<T> results = new ArrayList<>();
        work.simulateUntil(first + count, options, Checkpointing.NONE, results::add);
        return results;
    }

    public Ensemble<T> ensemble() {
        return ensemble;
    }

    /** The batches that are in the sum. */
    public long batches() {
        return batches;
    }

    public T total() {
        return total;
    }

    /** Simulates all that is left, in this process. */
    public void complete(EngineOptions options, Checkpointing checkpointing) {
        simulateUntil(ensemble.batches(), options, checkpointing, total::merge);
    }

    /** Finishes the batch that is under way, if there is one. */
    public void finishOpenBatch(EngineOptions options, Checkpointing checkpointing) {
        simulateUntil(open == null ? batches : batches + 1, options, checkpointing, total::merge);
    }

    private void simulateUntil(long end, EngineOptions options, Checkpointing checkpointing, Consumer<T> take) {
        List<Chunk> kept = new ArrayList<>();
        try (Workers workers = new Workers(options.threads(), options.vector())) {
            while (batches < end) {
                Batch<T> batch = open != null ? open : new Batch<>(ensemble, batches, options.threads());
                checkpointing.change(() -> open = batch);
                batch.simulate(kept, workers, options.progress(), checkpointing);
                checkpointing.change(() -> {
                    take.accept(batch.finish());
                    closeBatch();
                });
            }
        }
    }

    /** Adds the next batch, which was simulated elsewhere and stored. Returns its path steps. */
    public long addStored(Archive archive) {
        T batch = ensemble.recording().empty();
        batch.exchange(archive);
        total.merge(batch);
        long paths = ensemble.trajectoriesIn(batches);
        closeBatch();
        return paths * ensemble.length();
    }

    private void closeBatch() {
        batches++;
        open = null;
    }

    @Override
    public void exchange(Archive archive) {
        batches = archive.whole(batches);
        total.exchange(archive);
        if (archive.flag(open != null)) {
            open = open != null ? open : new Batch<>(ensemble, batches, 1);
            open.exchange(archive);
        }
    }
}

package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Journal;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** The part of an ensemble that is simulated so far: the sum of its first batches, and perhaps one that is under way. */
public final class Accumulation implements Stored {
    private final Ensemble ensemble;
    private final Tally total;
    private long batches;
    private @Nullable Batch open;

    public Accumulation(Ensemble ensemble) {
        this.ensemble = ensemble;
        total = new Tally(ensemble.recording());
    }

    public Ensemble ensemble() {
        return ensemble;
    }

    /** The batches that are in the sum. */
    public long batches() {
        return batches;
    }

    public Tally total() {
        return total;
    }

    /** Simulates all that is left, in this process. */
    public void complete(Execution execution, Journal journal) {
        simulateUntil(ensemble.batches(), execution, journal);
    }

    /** Finishes the batch that is under way, if there is one. */
    public void settle(Execution execution, Journal journal) {
        simulateUntil(open == null ? batches : batches + 1, execution, journal);
    }

    private void simulateUntil(long end, Execution execution, Journal journal) {
        List<Chunk> kept = new ArrayList<>();
        try (Workers workers = new Workers(execution.threads(), execution.kernel() == Kernel.VECTOR)) {
            while (batches < end) {
                Batch batch = open != null ? open : new Batch(ensemble, batches);
                journal.change(() -> open = batch);
                batch.simulate(kept, workers, execution.progress(), journal);
                journal.change(() -> add(batch.finish()));
            }
        }
    }

    /** Adds the next batch, wherever it was simulated. */
    public void add(Tally batch) {
        total.add(batch);
        batches++;
        open = null;
    }

    @Override
    public void exchange(Archive archive) {
        batches = archive.whole(batches);
        total.exchange(archive);
        if (archive.flag(open != null)) {
            open = open != null ? open : new Batch(ensemble, batches);
            open.exchange(archive);
        }
    }
}

package org.nelsonsim.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * A run of steps small enough to keep in memory while a batch of blocks passes through it. Where the cuts fall changes
 * no bit of a result.
 *
 * @param records for each record taken in this chunk, how many of its steps come before
 * @param weight roughly its bytes
 * @param progress how many steps it counts for in the reported progress
 */
record Chunk(Step[] steps, long firstStep, int firstRecord, int[] records, long weight, long progress) {
    /** A checkpoint waits for the chunk in hand, and a batch takes these in a second or so. */
    static final int MOST_STEPS = 512;

    static final long MOST_NANOS = 500_000_000;
    private static final int MOST_RECORDS = 256;

    /** Every block reads all of it, so it should fit the L2 cache. */
    private static final long MOST_BYTES = 256 << 10;

    /** Whether its weight ended it. */
    boolean isHeavy() {
        return weight >= MOST_BYTES;
    }

    /** The chunk after {@code taken} steps, of which the ensemble's start is the first, and after {@code first} records. */
    static Chunk cut(Ensemble<?> ensemble, Iterator<? extends Step> source, long taken, int first) {
        long[] recordSteps = ensemble.recording().steps();
        List<Step> steps = new ArrayList<>();
        int[] records = new int[MOST_RECORDS];
        int record = first;
        long weight = 0;
        long progress = 0;
        long began = System.nanoTime();
        do {
            Step step = taken == 0 ? ensemble.start() : source.next();
            steps.add(step);
            weight += step.weight();
            progress += step.progress();
            if (taken++ == recordSteps[record]) {
                records[record++ - first] = steps.size();
            }
        } while (record < recordSteps.length
                && steps.size() < MOST_STEPS
                && record - first < MOST_RECORDS
                && weight < MOST_BYTES
                && System.nanoTime() - began < MOST_NANOS);
        return new Chunk(
                steps.toArray(Step[]::new),
                taken - steps.size(),
                first,
                Arrays.copyOf(records, record - first),
                weight,
                progress);
    }
}

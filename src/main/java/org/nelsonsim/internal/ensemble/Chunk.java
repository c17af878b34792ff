package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * A run of steps small enough to keep in memory while a batch of blocks passes through it.
 *
 * @param records for each record taken in this chunk, how many of its steps come before
 * @param weight roughly its bytes
 */
record Chunk(Step[] steps, int firstRecord, int[] records, long weight) {
    private static final int MOST_STEPS = 8192;
    private static final int MOST_RECORDS = 256;
    private static final long MOST_BYTES = 4 << 20;

    /** Cuts a process into chunks as they are asked for. The start counts as the first chunk's first step. */
    static Iterator<Chunk> cut(Step start, Iterator<? extends Step> source, long[] recordSteps) {
        return new Iterator<>() {
            private long taken = -1;
            private int record;

            @Override
            public boolean hasNext() {
                return record < recordSteps.length;
            }

            @Override
            public Chunk next() {
                List<Step> steps = new ArrayList<>();
                int[] records = new int[MOST_RECORDS];
                int first = record;
                long weight = 0;
                while (hasNext() && steps.size() < MOST_STEPS && record - first < MOST_RECORDS && weight < MOST_BYTES) {
                    Step step = taken++ < 0 ? start : source.next();
                    steps.add(step);
                    weight += step.weight();
                    if (taken == recordSteps[record]) {
                        records[record++ - first] = steps.size();
                    }
                }
                return new Chunk(steps.toArray(Step[]::new), first, Arrays.copyOf(records, record - first), weight);
            }
        };
    }
}

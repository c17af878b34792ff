package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.kernel.PathKernel;

/**
 * The paths that share one stream of random numbers and advance together, as a statistic sees them.
 *
 * @param index its place in the ensemble, from 0
 * @param state the present state. At a record, the values beyond the paths that count are 0
 * @param start the state before the first step
 */
public record Block(long index, State state, State start) {
    public int paths() {
        return state.paths();
    }

    /** The index of its first path in the ensemble. */
    public long firstPath() {
        return index * PathKernel.BLOCK;
    }

    /** The same block, with only some neighbouring components. */
    public Block slice(int from, int count) {
        return new Block(index, state.slice(from, count), start.slice(from, count));
    }
}

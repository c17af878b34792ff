package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.state.Stored;

/**
 * Something measured of an ensemble, with its totals over some blocks. The engine adds blocks and merges batches in a
 * fixed order, so the bits depend on neither the threads nor the machine. {@code exchange} stores the totals.
 *
 * @param <T> the implementing class
 */
public interface Statistic<T extends Statistic<T>> extends Stored {
    /** An observer of one block, which adds to these totals. It may be called on any thread. */
    BlockObserver observer(Block block);

    /** Adds the totals of the blocks that follow these. */
    void merge(T later);
}

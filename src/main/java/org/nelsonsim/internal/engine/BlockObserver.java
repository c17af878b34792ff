package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/**
 * Follows one block for a {@link Statistic}. Blocks advance in parallel, so {@link #afterStep} and {@link #atRecord} may
 * change only the observer. {@link #flush} and {@link #finish} are called on one thread, in the order of the blocks, and
 * add to the statistic's totals.
 */
public interface BlockObserver extends Stored {
    /** After each step. The ensemble's start is step 0. */
    default void afterStep(long index, Step step) {}

    /** At each record, after {@link #afterStep}. */
    default void atRecord(int record, PathKernel kernel) {}

    /** After every few hundred steps and after the last: adds what was taken at the records since the last call. */
    default void flush() {}

    /** After the last flush: adds what belongs to the whole paths. */
    default void finish() {}

    /** Stores what the observer keeps beyond a flush. */
    @Override
    void exchange(Archive archive);
}

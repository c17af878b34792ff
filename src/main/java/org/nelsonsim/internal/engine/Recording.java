package org.nelsonsim.internal.engine;

import java.util.function.Supplier;

/**
 * What to measure of an ensemble, and when.
 *
 * @param <T> the statistic
 */
public interface Recording<T extends Statistic<T>> {
    /** After how many steps each record is taken, in increasing order from 0. The paths end at the last. */
    long[] steps();

    /** A new statistic, of no paths yet. */
    T empty();

    static <T extends Statistic<T>> Recording<T> of(long[] steps, Supplier<T> empty) {
        return new Recording<>() {
            @Override
            public long[] steps() {
                return steps;
            }

            @Override
            public T empty() {
                return empty.get();
            }
        };
    }
}

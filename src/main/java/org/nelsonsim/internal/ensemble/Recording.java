package org.nelsonsim.internal.ensemble;

import java.util.List;

/**
 * What to keep of an ensemble.
 *
 * @param steps after how many steps each record of the moments is taken, in increasing order from 0
 * @param snapshots the records at which the whole distribution is taken too
 * @param paths how many single paths to keep at the records
 */
public record Recording(long[] steps, List<Window> snapshots, int paths, List<Functional> functionals) {
    public Recording(long[] steps, List<Window> snapshots, int paths) {
        this(steps, snapshots, paths, List.of());
    }

    /** A number for each path, taken at one record, with a histogram from {@code from} to {@code to}. */
    public record Functional(int record, PathValue value, double from, double to) {}

    @FunctionalInterface
    public interface PathValue {
        /** {@code squares} is the sum that the path's {@link SquaringStep}s have gathered so far. */
        double of(double start, double position, double squares);
    }
    /** A histogram over a stretch, at one record. */
    public record Window(int record, double from, double to) {
        public Window(int record, double halfWidth) {
            this(record, -halfWidth, halfWidth);
        }
    }
}

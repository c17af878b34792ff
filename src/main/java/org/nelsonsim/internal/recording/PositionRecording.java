package org.nelsonsim.internal.recording;

import java.util.List;
import org.nelsonsim.internal.engine.Recording;

/**
 * What the built-in routes keep of an ensemble's first component, the position.
 *
 * @param steps after how many steps each record of the moments is taken, in increasing order from 0
 * @param snapshots the records at which the whole distribution is taken too
 * @param paths how many single paths to keep at the records
 */
public record PositionRecording(long[] steps, List<Window> snapshots, int paths, List<Functional> functionals)
        implements Recording<PositionStatistics> {
    public PositionRecording(long[] steps, List<Window> snapshots, int paths) {
        this(steps, snapshots, paths, List.of());
    }

    @Override
    public PositionStatistics empty() {
        return new PositionStatistics(this);
    }

    /** A number for each path, taken at one record, with a histogram from {@code from} to {@code to}. */
    public record Functional(int record, PathValue value, double from, double to) {}

    /** A number that belongs to one path. */
    @FunctionalInterface
    public interface PathValue {
        /** {@code squares} is the sum that the path's {@link SquaringStep}s have added up so far. */
        double of(double start, double position, double squares);
    }

    /** A histogram over a range, at one record. */
    public record Window(int record, double from, double to) {
        public Window(int record, double halfWidth) {
            this(record, -halfWidth, halfWidth);
        }
    }
}

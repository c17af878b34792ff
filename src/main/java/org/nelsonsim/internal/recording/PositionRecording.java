package org.nelsonsim.internal.recording;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.Recording;

/**
 * What the built-in routes keep of an ensemble's first component, the position.
 *
 * @param steps after how many steps each record of the moments is taken, in increasing order from 0
 * @param snapshots the records at which the whole distribution is taken too
 * @param paths how many single paths to keep at the records
 * @param bounds empty, or for each record the range of the paths that count in its moments and its histogram
 */
public record PositionRecording(
        long[] steps, List<Window> snapshots, int paths, List<Functional> functionals, List<Window> bounds)
        implements Recording<PositionStatistics> {
    public PositionRecording(long[] steps, List<Window> snapshots, int paths, List<Functional> functionals) {
        this(steps, snapshots, paths, functionals, List.of());
    }

    public PositionRecording(long[] steps, List<Window> snapshots, int paths) {
        this(steps, snapshots, paths, List.of());
    }

    @Override
    public PositionStatistics empty() {
        return new PositionStatistics(this);
    }

    /**
     * A number for each path, taken at one record, with a histogram from {@code from} to {@code to}.
     *
     * @param component the one that the value sees in place of the position
     */
    public record Functional(int record, PathValue value, double from, double to, int component) {
        public Functional(int record, PathValue value, double from, double to) {
            this(record, value, from, to, 0);
        }
    }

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

        /** A NaN is not outside, so that a broken path is never taken for a lost one. */
        public boolean excludes(double position) {
            return position < from || position > to;
        }

        double[] within(double[] positions) {
            return Arrays.stream(positions)
                    .filter(position -> !excludes(position))
                    .toArray();
        }
    }

    /** How many paths to keep for the figures: up to 1,024, within 1e6 values. */
    public static int pathsForFigures(int records) {
        return Math.min(1024, 1_000_000 / records);
    }
}

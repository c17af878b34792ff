package org.nelsonsim.internal.recording;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;

/** Σx, Σx² and Σx·x(0) of the first component at each record, summed by the kernel. */
final class PositionSums implements Statistic<PositionSums> {
    private static final int SUMS = 3;

    private final List<PositionRecording.Window> snapshots;
    private final double[] sums;

    /** At each snapshot, Σ (Σx)²/n over the blocks. */
    private final double[] blockSquares;

    private final List<PositionRecording.Window> bounds;
    /** At each record, the paths within its bounds; empty with no bounds. */
    private final double[] inside;

    private long count;

    PositionSums(int records, List<PositionRecording.Window> snapshots, List<PositionRecording.Window> bounds) {
        this.bounds = bounds;
        inside = new double[bounds.size()];
        this.snapshots = snapshots;
        sums = new double[SUMS * records];
        blockSquares = new double[snapshots.size()];
    }

    long count() {
        return count;
    }

    long count(int record) {
        return bounds.isEmpty() ? count : (long) inside[record];
    }

    double sum(int record) {
        return sums[SUMS * record];
    }

    double squares(int record) {
        return sums[SUMS * record + 1];
    }

    double productsWithStart(int record) {
        return sums[SUMS * record + 2];
    }

    double blockSquares(int snapshot) {
        return blockSquares[snapshot];
    }

    @Override
    public BlockObserver observer(Block block) {
        return new Observer(block);
    }

    @Override
    public void merge(PositionSums later) {
        Arrays.setAll(sums, i -> sums[i] + later.sums[i]);
        Arrays.setAll(blockSquares, i -> blockSquares[i] + later.blockSquares[i]);
        Arrays.setAll(inside, i -> inside[i] + later.inside[i]);
        count += later.count;
    }

    @Override
    public void exchange(Archive archive) {
        count = archive.whole(count);
        archive.fill(sums);
        archive.fill(blockSquares);
        if (!bounds.isEmpty()) {
            archive.fill(inside);
        }
    }

    private final class Observer implements BlockObserver {
        private final Block block;
        private final double[] stripes = new double[SUMS * PathKernel.STRIPES];

        /** The block's sums at the records since the last flush. */
        private double[] pending = new double[16 * SUMS];

        private final int[] counted = new int[bounds.size()];
        private int records;
        private int lastRecord;

        Observer(Block block) {
            this.block = block;
        }

        @Override
        public void atRecord(int record, PathKernel kernel) {
            if (pending.length == SUMS * records) {
                pending = Arrays.copyOf(pending, 2 * pending.length);
            }
            kernel.sums(positions(record), block.start().component(0), stripes);
            for (int kind = 0; kind < SUMS; kind++) {
                double sum = 0;
                for (int stripe = 0; stripe < PathKernel.STRIPES; stripe++) {
                    sum += stripes[kind * PathKernel.STRIPES + stripe];
                }
                pending[SUMS * records + kind] = sum;
            }
            records++;
            lastRecord = record;
        }

        /** Those outside the bounds are 0, which adds nothing to a sum. */
        private double[] positions(int record) {
            if (bounds.isEmpty()) {
                return block.state().component(0);
            }
            double[] positions = block.state().component(0).clone();
            for (int path = 0; path < block.paths(); path++) {
                if (bounds.get(record).excludes(positions[path])) {
                    positions[path] = 0;
                } else {
                    counted[record]++;
                }
            }
            return positions;
        }

        @Override
        public void flush() {
            int first = lastRecord + 1 - records;
            for (int record = first; record < Math.min(first + records, inside.length); record++) {
                inside[record] += counted[record];
            }
            for (int i = 0; i < SUMS * records; i++) {
                sums[SUMS * first + i] += pending[i];
            }
            for (int snapshot = 0; snapshot < blockSquares.length; snapshot++) {
                int place = snapshots.get(snapshot).record() - first;
                if (place >= 0 && place < records) {
                    int paths = bounds.isEmpty() ? block.paths() : Math.max(1, counted[first + place]);
                    blockSquares[snapshot] += pending[SUMS * place] * pending[SUMS * place] / paths;
                }
            }
            records = 0;
        }

        @Override
        public void finish() {
            count += block.paths();
        }

        /** Nothing is kept beyond a flush. */
        @Override
        public void exchange(Archive archive) {}
    }
}

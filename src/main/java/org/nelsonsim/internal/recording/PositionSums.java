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

    private long count;

    PositionSums(int records, List<PositionRecording.Window> snapshots) {
        this.snapshots = snapshots;
        sums = new double[SUMS * records];
        blockSquares = new double[snapshots.size()];
    }

    long count() {
        return count;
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
        count += later.count;
    }

    @Override
    public void exchange(Archive archive) {
        count = archive.whole(count);
        archive.fill(sums);
        archive.fill(blockSquares);
    }

    private final class Observer implements BlockObserver {
        private final Block block;
        private final double[] stripes = new double[SUMS * PathKernel.STRIPES];

        /** The block's sums at the records since the last flush. */
        private double[] pending = new double[16 * SUMS];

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
            kernel.sums(block.state().component(0), block.start().component(0), stripes);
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

        @Override
        public void flush() {
            int first = lastRecord + 1 - records;
            for (int i = 0; i < SUMS * records; i++) {
                sums[SUMS * first + i] += pending[i];
            }
            for (int snapshot = 0; snapshot < blockSquares.length; snapshot++) {
                int place = snapshots.get(snapshot).record() - first;
                if (place >= 0 && place < records) {
                    blockSquares[snapshot] += pending[SUMS * place] * pending[SUMS * place] / block.paths();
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

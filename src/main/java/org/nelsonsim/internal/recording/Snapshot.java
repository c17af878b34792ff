package org.nelsonsim.internal.recording;

import java.util.List;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;

/** The histogram of the first component at one record, and the first block's values there. */
final class Snapshot implements Statistic<Snapshot> {
    private static final int BINS = 240;

    private final PositionRecording.Window window;
    private final List<PositionRecording.Window> bounds;
    private final Bins histogram;
    private double[] firstBlock = new double[0];

    Snapshot(PositionRecording.Window window, List<PositionRecording.Window> bounds) {
        this.bounds = bounds;
        this.window = window;
        histogram = new Bins(window.from(), window.to(), BINS);
    }

    int record() {
        return window.record();
    }

    Bins histogram() {
        return histogram;
    }

    double[] firstBlock() {
        return firstBlock.clone();
    }

    @Override
    public BlockObserver observer(Block block) {
        Snapshot own = new Snapshot(window, bounds);
        return new BlockObserver() {
            @Override
            public void atRecord(int record, PathKernel kernel) {
                if (record == window.record()) {
                    double[] counted = bounds.isEmpty()
                            ? block.state().sample(0)
                            : bounds.get(record).within(block.state().sample(0));
                    own.histogram.add(counted, counted.length);
                    if (block.index() == 0) {
                        own.firstBlock = block.state().sample(0);
                    }
                }
            }

            @Override
            public void finish() {
                merge(own);
            }

            @Override
            public void exchange(Archive archive) {
                own.exchange(archive);
            }
        };
    }

    @Override
    public void merge(Snapshot later) {
        histogram.add(later.histogram);
        if (firstBlock.length == 0) {
            firstBlock = later.firstBlock;
        }
    }

    @Override
    public void exchange(Archive archive) {
        histogram.exchange(archive);
        firstBlock = archive.numbers(firstBlock);
    }
}

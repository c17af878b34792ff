package org.nelsonsim.internal.recording;

import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;

/** The histogram of one component at the end. A value within rounding of an edge lies on the side that it compares to. */
public record EndHistogram(int component, Bins counts) implements Statistic<EndHistogram> {
    @Override
    public BlockObserver observer(Block block) {
        return new BlockObserver() {
            @Override
            public void finish() {
                counts.addByEdges(block.state().sample(component));
            }

            /** It needs nothing but the last state. */
            @Override
            public void exchange(Archive archive) {}
        };
    }

    @Override
    public void merge(EndHistogram later) {
        counts.add(later.counts);
    }

    @Override
    public void exchange(Archive archive) {
        counts.exchange(archive);
    }
}

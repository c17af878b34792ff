package org.nelsonsim.internal.moments;

import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.ObserverList;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.state.Archive;

/** The statistics of each coordinate of an ensemble, in the order of its components. */
record PhaseStatistics(List<PositionStatistics> coordinates) implements Statistic<PhaseStatistics> {
    @Override
    public BlockObserver observer(Block block) {
        int components = block.state().components();
        return new ObserverList(IntStream.range(0, coordinates.size())
                .mapToObj(k -> coordinates.get(k).observer(block.slice(k, components - k)))
                .toList());
    }

    @Override
    public void merge(PhaseStatistics later) {
        IntStream.range(0, coordinates.size()).forEach(k -> coordinates.get(k).merge(later.coordinates.get(k)));
    }

    @Override
    public void exchange(Archive archive) {
        coordinates.forEach(coordinate -> coordinate.exchange(archive));
    }
}

package org.nelsonsim.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.StatisticList;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;

/** All that a {@link PositionRecording} asks for. The order in which its parts are stored is that of every release. */
public final class PositionStatistics implements Statistic<PositionStatistics> {
    private final PositionSums sums;
    private final List<Snapshot> snapshots;
    private final KeptPaths paths;
    /** The kept paths of the other components that functionals look at. */
    private final Map<Integer, KeptPaths> others = new TreeMap<>();

    private final PathFunctionals functionals;

    /** All but the functionals, which alone look at every step. */
    private final StatisticList atRecords;

    PositionStatistics(PositionRecording recording) {
        sums = new PositionSums(recording.steps().length, recording.snapshots(), recording.bounds());
        snapshots = recording.snapshots().stream()
                .map(window -> new Snapshot(window, recording.bounds()))
                .toList();
        paths = new KeptPaths(0, recording.paths(), recording.steps().length);
        functionals = new PathFunctionals(recording.functionals());
        List<Statistic<?>> parts = new ArrayList<>();
        parts.add(sums);
        parts.addAll(snapshots);
        parts.add(paths);
        recording.functionals().stream()
                .map(PositionRecording.Functional::component)
                .filter(component -> component > 0)
                .forEach(component ->
                        others.put(component, new KeptPaths(component, recording.paths(), recording.steps().length)));
        parts.addAll(others.values());
        atRecords = new StatisticList(parts);
    }

    @Override
    public BlockObserver observer(Block block) {
        BlockObserver recorded = atRecords.observer(block);
        PathFunctionals.Observer alongPaths = functionals.observer(block);
        return new BlockObserver() {
            @Override
            public void afterStep(long index, Step step) {
                alongPaths.afterStep(index, step);
            }

            @Override
            public void atRecord(int record, PathKernel kernel) {
                recorded.atRecord(record, kernel);
                alongPaths.atRecord(record, kernel);
            }

            @Override
            public void flush() {
                recorded.flush();
            }

            @Override
            public void finish() {
                recorded.finish();
                alongPaths.finish();
            }

            @Override
            public void exchange(Archive archive) {
                alongPaths.exchangeAround(archive, recorded);
            }
        };
    }

    @Override
    public void merge(PositionStatistics later) {
        atRecords.merge(later.atRecords);
        functionals.merge(later.functionals);
    }

    @Override
    public void exchange(Archive archive) {
        atRecords.exchange(archive);
        functionals.exchange(archive);
    }

    public long count() {
        return sums.count();
    }

    /** The paths within the bounds of a record, over which its moments are taken. */
    public long count(int record) {
        return sums.count(record);
    }

    public long blocks() {
        return PathKernel.blocksFor(count());
    }

    public double mean(int record) {
        return sums.sum(record) / (double) count(record);
    }

    /** About the sample mean, divided by N − 1. */
    public double variance(int record) {
        return (squares(record) - sums.sum(record) * mean(record)) / (double) (count(record) - 1);
    }

    /** Σx². */
    public double squares(int record) {
        return sums.squares(record);
    }

    /** The slope of x against x(0), through the origin. */
    public double memory(int record) {
        return sums.productsWithStart(record) / squares(0);
    }

    public ValueDistribution functional(int index) {
        return functionals.distribution(index);
    }

    public Bins histogram(int snapshot) {
        return snapshots.get(snapshot).histogram();
    }

    /** The variance as the scatter of the blocks' means implies it. It is 0 if all blocks are copies of one. */
    public double varianceBetweenBlocks(int snapshot) {
        int record = snapshots.get(snapshot).record();
        return Math.max(0, sums.blockSquares(snapshot) - sums.sum(record) * mean(record)) / (double) (blocks() - 1);
    }

    /** The positions of the first block at a snapshot. */
    public double[] sample(int snapshot) {
        return snapshots.get(snapshot).firstBlock();
    }

    /** Each kept path, at the records. */
    public List<double[]> paths() {
        return paths.paths();
    }

    /** The same for a component that a functional looks at. */
    public List<double[]> paths(int component) {
        return Objects.requireNonNull(others.get(component)).paths();
    }
}

package org.nelsonsim.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Average;

/** A mean or a covariance at each record. */
public final class AverageCurve implements Statistic<AverageCurve> {
    private final Measure measure;
    private final List<Average> averages;

    /** The average over one block at one record. */
    @FunctionalInterface
    public interface Measure {
        Average of(Block block, int record);
    }

    public AverageCurve(int records, Measure measure) {
        this.measure = measure;
        averages = Stream.generate(Average::empty).limit(records).toList();
    }

    public List<Average> averages() {
        return averages;
    }

    @Override
    public BlockObserver observer(Block block) {
        return new BlockObserver() {
            private final List<Average> pending = new ArrayList<>();
            private int lastRecord;

            @Override
            public void atRecord(int record, PathKernel kernel) {
                pending.add(measure.of(block, record));
                lastRecord = record;
            }

            @Override
            public void flush() {
                for (int i = 0; i < pending.size(); i++) {
                    averages.get(lastRecord + 1 - pending.size() + i).add(pending.get(i));
                }
                pending.clear();
            }

            /** Nothing is kept beyond a flush. */
            @Override
            public void exchange(Archive archive) {}
        };
    }

    @Override
    public void merge(AverageCurve later) {
        IntStream.range(0, averages.size())
                .forEach(record -> averages.get(record).add(later.averages.get(record)));
    }

    @Override
    public void exchange(Archive archive) {
        averages.forEach(average -> average.exchange(archive));
    }
}

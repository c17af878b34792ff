package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Average;

/** The statistic of {@link Observer#ofPath}. */
record PathMemory(
        double[] first, Observer.Update update, ToDoubleFunction<double[]> result, EvenSteps steps, Average average)
        implements Statistic<PathMemory> {
    PathMemory(double[] first, Observer.Update update, ToDoubleFunction<double[]> result, EvenSteps steps) {
        this(first, update, result, steps, Average.empty());
    }

    @Override
    public BlockObserver observer(Block block) {
        return observer(block, path -> true);
    }

    /** For paths that may stop. */
    BlockObserver observer(Block block, IntPredicate isRunning) {
        double[][] memories = Stream.generate(first::clone).limit(block.paths()).toArray(double[][]::new);
        double[] stopped = new double[block.paths()];
        double[] position = new double[block.state().components()];
        return new BlockObserver() {
            @Override
            public void afterStep(long index, Step step) {
                double time = steps.time(index);
                for (int path = 0; path < memories.length; path++) {
                    if (stopped[path] == 0) {
                        update.at(time, block.state().position(path, position), memories[path]);
                        stopped[path] = isRunning.test(path) ? 0 : 1;
                    }
                }
            }

            @Override
            public void finish() {
                average.add(
                        Average.mean(Arrays.stream(memories).mapToDouble(result).toArray()));
            }

            @Override
            public void exchange(Archive archive) {
                archive.fill(stopped);
                Arrays.stream(memories).forEach(archive::fill);
            }
        };
    }

    @Override
    public void merge(PathMemory later) {
        average.add(later.average);
    }

    @Override
    public void exchange(Archive archive) {
        average.exchange(archive);
    }
}

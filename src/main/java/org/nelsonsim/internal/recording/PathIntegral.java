package org.nelsonsim.internal.recording;

import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Average;

/** The mean of ∫ quantity dt along the paths, by the trapezoid rule. */
public final class PathIntegral implements Statistic<PathIntegral> {
    private final PathQuantity quantity;
    private final EvenSteps steps;
    private final Average average = Average.empty();

    public PathIntegral(PathQuantity quantity, EvenSteps steps) {
        this.quantity = quantity;
        this.steps = steps;
    }

    public Average average() {
        return average;
    }

    @Override
    public BlockObserver observer(Block block) {
        double[] integrals = new double[block.paths()];
        double[] values = new double[block.paths()];
        return new BlockObserver() {
            @Override
            public void afterStep(long index, Step step) {
                double weight = index == 0 || index == steps.count() ? steps.dt() / 2 : steps.dt();
                quantity.fill(steps.time(index), block.state(), values);
                for (int path = 0; path < integrals.length; path++) {
                    integrals[path] += weight * values[path];
                }
            }

            @Override
            public void finish() {
                average.add(Average.mean(integrals));
            }

            @Override
            public void exchange(Archive archive) {
                archive.fill(integrals);
            }
        };
    }

    @Override
    public void merge(PathIntegral later) {
        average.add(later.average);
    }

    @Override
    public void exchange(Archive archive) {
        average.exchange(archive);
    }
}

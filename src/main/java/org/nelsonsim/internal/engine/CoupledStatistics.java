package org.nelsonsim.internal.engine;

import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.state.Archive;

/**
 * The statistics of both processes of a {@link HalfStepCoupling}, and how far apart their paths end.
 *
 * @param <T> the statistic of each
 */
public final class CoupledStatistics<T extends Statistic<T>> implements Statistic<CoupledStatistics<T>> {
    private final int components;
    private final int compared;
    private final T coarse;
    private final T fine;
    private final Moments squaredDistance = new Moments();

    CoupledStatistics(int components, int compared, T coarse, T fine) {
        this.compared = compared;
        this.components = components;
        this.coarse = coarse;
        this.fine = fine;
    }

    public T coarse() {
        return coarse;
    }

    public T fine() {
        return fine;
    }

    /** The root-mean-square distance at the end between each path and itself at half the step. */
    public double strongError() {
        return Math.sqrt(squaredDistance.mean());
    }

    @Override
    public BlockObserver observer(Block block) {
        BlockObserver whole = coarse.observer(block.slice(0, components));
        BlockObserver halved = fine.observer(block.slice(components, components));
        BlockObserver both = new ObserverList(List.of(whole, halved));
        return new BlockObserver() {
            @Override
            public void afterStep(long index, Step step) {
                if (step instanceof HalfStepCoupling.FirstHalf half) {
                    halved.afterStep(index, half.fine());
                } else if (step instanceof HalfStepCoupling.SecondHalf half) {
                    whole.afterStep(index / 2, half.coarse());
                    halved.afterStep(index, half.fine());
                } else {
                    both.afterStep(0, ((HalfStepCoupling.SharedStart) step).start());
                }
            }

            @Override
            public void atRecord(int record, PathKernel kernel) {
                both.atRecord(record, kernel);
            }

            @Override
            public void flush() {
                both.flush();
            }

            @Override
            public void finish() {
                both.finish();
                addDistances(block.state());
            }

            @Override
            public void exchange(Archive archive) {
                both.exchange(archive);
            }
        };
    }

    private void addDistances(State state) {
        double[] squares = new double[state.paths()];
        for (int k = 0; k < compared; k++) {
            for (int path = 0; path < squares.length; path++) {
                double gap = state.component(k)[path] - state.component(components + k)[path];
                squares[path] += gap * gap;
            }
        }
        squaredDistance.add(Moments.of(squares, squares, squares.length));
    }

    @Override
    public void merge(CoupledStatistics<T> later) {
        coarse.merge(later.coarse);
        fine.merge(later.fine);
        squaredDistance.add(later.squaredDistance);
    }

    @Override
    public void exchange(Archive archive) {
        coarse.exchange(archive);
        fine.exchange(archive);
        squaredDistance.exchange(archive);
    }
}

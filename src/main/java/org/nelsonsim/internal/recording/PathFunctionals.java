package org.nelsonsim.internal.recording;

import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** Numbers of each path, such as the work along it, from its start, its position and the sum of its {@link SquaringStep}s. */
final class PathFunctionals implements Statistic<PathFunctionals> {
    private final List<PositionRecording.Functional> functionals;
    private final List<ValueDistribution> distributions;

    PathFunctionals(List<PositionRecording.Functional> functionals) {
        this.functionals = functionals;
        distributions = functionals.stream().map(ValueDistribution::new).toList();
    }

    ValueDistribution distribution(int index) {
        return distributions.get(index);
    }

    @Override
    public Observer observer(Block block) {
        return new Observer(block);
    }

    @Override
    public void merge(PathFunctionals later) {
        IntStream.range(0, distributions.size()).forEach(i -> distribution(i).add(later.distribution(i)));
    }

    @Override
    public void exchange(Archive archive) {
        distributions.forEach(distribution -> distribution.exchange(archive));
    }

    final class Observer implements BlockObserver {
        private final Block block;
        private final PathFunctionals own = new PathFunctionals(functionals);
        private final double[] squares = new double[functionals.isEmpty() ? 0 : PathKernel.BLOCK];

        Observer(Block block) {
            this.block = block;
        }

        @Override
        public void afterStep(long index, Step step) {
            if (step instanceof SquaringStep squaring) {
                squaring.addSquares(block.state().component(0), squares);
            }
        }

        @Override
        public void atRecord(int record, PathKernel kernel) {
            for (int i = 0; i < functionals.size(); i++) {
                if (functionals.get(i).record() == record) {
                    own.distribution(i)
                            .add(values(
                                    functionals.get(i).value(),
                                    functionals.get(i).component()));
                }
            }
        }

        private double[] values(PositionRecording.PathValue value, int component) {
            double[] start = block.start().component(component);
            double[] positions = block.state().component(component);
            return IntStream.range(0, block.paths())
                    .mapToDouble(path -> value.of(start[path], positions[path], squares[path]))
                    .toArray();
        }

        @Override
        public void finish() {
            merge(own);
        }

        @Override
        public void exchange(Archive archive) {
            exchangeAround(archive, nothing -> {});
        }

        /** Stores something else between the sums of squares and the distributions. */
        void exchangeAround(Archive archive, Stored between) {
            archive.fill(squares);
            between.exchange(archive);
            own.exchange(archive);
        }
    }
}

package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.ObserverList;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.StatisticList;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.state.Archive;

/**
 * One statistic for each observer of a {@link Simulation}. It shows them the clipped position alone, and ends a run in which
 * a path is not finite.
 */
record ObserverStatistics(PathProcess process, EvenSteps steps, List<Statistic<?>> statistics)
        implements Statistic<ObserverStatistics> {
    /** A step adds to the state, so a value that is not finite stays so until it is looked for. */
    private static final int STEPS_PER_CHECK = 16;

    @Override
    public BlockObserver observer(Block block) {
        Block own = block.slice(0, process.equation.components());
        Block seen = new Block(block.index(), clipped(own.state()), clipped(own.start()));
        List<BlockObserver> observers = new ArrayList<>(List.of(new Inspection(block, seen)));
        for (Statistic<?> statistic : statistics) {
            if (statistic instanceof PathMemory memory && process.rules.isPresent()) {
                double[] running = process.rules.get().running(block.state());
                observers.add(memory.observer(seen, path -> running[path] > 0));
            } else {
                observers.add(statistic.observer(statistic instanceof TrackedAverages ? block : seen));
            }
        }
        return new ObserverList(observers);
    }

    private State clipped(State state) {
        return new State(process.clipping.of(state.values(), state.paths()), state.paths());
    }

    @Override
    public void merge(ObserverStatistics later) {
        new StatisticList(statistics).merge(new StatisticList(later.statistics));
    }

    @Override
    public void exchange(Archive archive) {
        new StatisticList(statistics).exchange(archive);
    }

    /** Comes before the other observers of a block, and brings what they see up to date. */
    private final class Inspection implements BlockObserver {
        private final Block block;
        private final Block seen;
        private Optional<ConvergenceException> failure = Optional.empty();

        Inspection(Block block, Block seen) {
            this.block = block;
            this.seen = seen;
        }

        @Override
        public void afterStep(long index, Step step) {
            clip(block.state(), seen.state());
            if (failure.isEmpty() && (index % STEPS_PER_CHECK == 0 || index == steps.count())) {
                failure = process.failure(block.state(), steps.time(index));
            }
        }

        @Override
        public void atRecord(int record, PathKernel kernel) {
            clip(block.start(), seen.start());
        }

        /** The blocks are flushed in their order, so the message does not depend on the threads. */
        @Override
        public void flush() {
            if (failure.isPresent()) {
                throw failure.get();
            }
        }

        /** A run may resume after its last step. */
        @Override
        public void finish() {
            clip(block.state(), seen.state());
        }

        private void clip(State state, State shown) {
            process.clipping.update(state.values(), state.paths(), shown.values());
        }

        @Override
        public void exchange(Archive archive) {}
    }
}

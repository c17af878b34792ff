package org.nelsonsim.sde;

import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.state.Archive;

/** Ends a {@link Simulation} in which a path is not finite. It measures nothing, so it has nothing to merge or store. */
record FiniteCheck(double duration, long seed) implements Statistic<FiniteCheck> {
    @Override
    public BlockObserver observer(Block block) {
        return new BlockObserver() {
            // A step adds to the state, so a value that is not finite stays so.
            @Override
            public void flush() {
                for (double[] component : block.state().values()) {
                    for (int path = 0; path < block.paths(); path++) {
                        if (!Double.isFinite(component[path])) {
                            throw new ConvergenceException(
                                    "a path is not finite by t = " + Digits.brief(duration) + ", with seed " + seed
                                            + ". Take more steps, and check that the drift and the noise are defined wherever a path can go.");
                        }
                    }
                }
            }

            @Override
            public void exchange(Archive archive) {}
        };
    }

    @Override
    public void merge(FiniteCheck later) {}

    @Override
    public void exchange(Archive archive) {}
}

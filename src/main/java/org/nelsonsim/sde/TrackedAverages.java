package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.path.PathRules;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Average;

/**
 * The averages of an integral or a passage's time that each path keeps in a component.
 *
 * @param share of the paths that have a value: those that passed
 * @param value the mean over those paths
 */
record TrackedAverages(int component, PathRules.Tracked kind, Average share, Average value)
        implements Statistic<TrackedAverages> {
    TrackedAverages(int component, PathRules.Tracked kind) {
        this(component, kind, Average.empty(), Average.empty());
    }

    @Override
    public BlockObserver observer(Block block) {
        DoublePredicate counts = found -> kind == PathRules.Tracked.INTEGRAL || found != PathRules.NEVER;
        return new BlockObserver() {
            @Override
            public void finish() {
                double[] values = block.state().sample(component);
                share.add(Average.mean(Arrays.stream(values)
                        .map(found -> counts.test(found) ? 1 : 0)
                        .toArray()));
                value.add(Average.mean(Arrays.stream(values).filter(counts).toArray()));
            }

            @Override
            public void exchange(Archive archive) {}
        };
    }

    @Override
    public void merge(TrackedAverages later) {
        share.add(later.share);
        value.add(later.value);
    }

    @Override
    public void exchange(Archive archive) {
        share.exchange(archive);
        value.exchange(archive);
    }
}

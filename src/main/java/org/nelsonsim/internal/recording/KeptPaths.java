package org.nelsonsim.internal.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;

/** One component of the first paths, at each record. */
public final class KeptPaths implements Statistic<KeptPaths> {
    private final int component;
    private final int count;
    private final int records;
    private final List<double[]> paths = new ArrayList<>();

    public KeptPaths(int component, int count, int records) {
        this.component = component;
        this.count = count;
        this.records = records;
    }

    public List<double[]> paths() {
        return Collections.unmodifiableList(paths);
    }

    @Override
    public BlockObserver observer(Block block) {
        double[] values = block.state().component(component);
        double[][] own = new double[(int) Math.max(0, Math.min(block.paths(), count - block.firstPath()))][records];
        return new BlockObserver() {
            @Override
            public void atRecord(int record, PathKernel kernel) {
                for (int path = 0; path < own.length; path++) {
                    own[path][record] = values[path];
                }
            }

            @Override
            public void finish() {
                paths.addAll(List.of(own));
            }

            @Override
            public void exchange(Archive archive) {
                Arrays.stream(own).forEach(archive::fill);
            }
        };
    }

    @Override
    public void merge(KeptPaths later) {
        paths.addAll(later.paths);
    }

    @Override
    public void exchange(Archive archive) {
        archive.list(paths, new double[0], archive::numbers);
    }
}

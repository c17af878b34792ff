package org.nelsonsim.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.state.Archive;

/** The statistic of a {@link Refinement}: its gaps, for each group of blocks. */
final class LevelGaps implements Statistic<LevelGaps> {
    private final int levels;
    private final int[] observed;
    private final long blocksInGroup;

    /** For each group and time: the weak and the strong sum of each pair of levels, and then the finest squares. */
    private final double[][] sums;

    LevelGaps(int levels, int[] observed, int groups, long blocksInGroup) {
        this.levels = levels;
        this.observed = observed;
        this.blocksInGroup = blocksInGroup;
        sums = new double[groups][offset(observed.length)];
    }

    private int offset(int time) {
        return time * (2 * levels - 1);
    }

    List<Refinement.Gaps> groups() {
        return Arrays.stream(sums)
                .map(group -> new Refinement.Gaps(pairs(group, 0), pairs(group, 1), series(group, 2 * levels - 2)))
                .toList();
    }

    private double[][] pairs(double[] group, int kind) {
        return IntStream.range(0, levels - 1)
                .mapToObj(level -> series(group, 2 * level + kind))
                .toArray(double[][]::new);
    }

    private double[] series(double[] group, int place) {
        return IntStream.range(0, observed.length)
                .mapToDouble(time -> group[offset(time) + place])
                .toArray();
    }

    @Override
    public BlockObserver observer(Block block) {
        double[] own = new double[offset(observed.length)];
        return new BlockObserver() {
            @Override
            public void afterStep(long index, Step step) {
                for (int time = 0; time < observed.length; time++) {
                    if (observed[time] == index) {
                        compare(block.state(), own, offset(time));
                    }
                }
            }

            @Override
            public void finish() {
                add(sums[(int) (block.index() / blocksInGroup)], own);
            }

            @Override
            public void exchange(Archive archive) {
                archive.fill(own);
            }
        };
    }

    private void compare(State state, double[] into, int offset) {
        for (int level = 0; level + 1 < levels; level++) {
            for (int path = 0; path < state.paths(); path++) {
                double coarse = state.component(level)[path];
                double fine = state.component(level + 1)[path];
                double twin = state.component(levels + level + 1)[path];
                into[offset + 2 * level] += coarse * coarse - (fine * fine + twin * twin) / 2;
                into[offset + 2 * level + 1] += (coarse - fine) * (coarse - fine);
            }
        }
        for (double position : state.component(levels - 1)) {
            into[offset + 2 * levels - 2] += position * position;
        }
    }

    @Override
    public void merge(LevelGaps later) {
        IntStream.range(0, sums.length).forEach(group -> add(sums[group], later.sums[group]));
    }

    private static void add(double[] total, double[] more) {
        Arrays.setAll(total, i -> total[i] + more[i]);
    }

    @Override
    public void exchange(Archive archive) {
        Arrays.stream(sums).forEach(archive::fill);
    }
}

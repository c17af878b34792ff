package org.nelsonsim.internal.sampling;

import java.util.Arrays;

/**
 * The paths on each level of a multilevel estimate (Giles, Operations Research 56, 607): single paths on the coarsest, and
 * on each further level pairs whose differences correct it. With V the variance and C the cost of one, a level gets paths
 * in proportion to √(V/C).
 *
 * @param paths for the coarsest level and each finer one
 * @param between the paths of the finest level that give the times on which the coarsest level has no step
 * @param cost in steps of one state
 */
record LevelAllocation(int coarsest, long[] paths, long between, double cost) {
    /** Fewer pairs would not show the tails of their differences. */
    private static final double LEAST_PAIRS = 4096;

    /** What it costs to start and to record a path, in steps. */
    private static final double OVERHEAD = 1;

    /** A variance is taken as known if this many paths of a pilot make it up. */
    private static final double LEAST_EVENTS = 5;

    static LevelAllocation single(SampleSizes sizes, int level) {
        long paths = sizes.paths(level);
        return new LevelAllocation(level, new long[] {paths}, 0, (double) paths * (sizes.cost(level) + OVERHEAD));
    }

    /** The cheapest that ends at a level and starts no lower than another. It may have a single level. */
    static LevelAllocation cheapest(
            StepSearch search, StepSchedule schedule, SampleSizes sizes, int least, int finest) {
        LevelAllocation best = single(sizes, finest);
        for (int coarsest = finest - 1;
                coarsest >= least
                        && !search.pilot(coarsest).divergence().happened()
                        && showsVariances(search.pilot(coarsest), sizes);
                coarsest--) {
            LevelAllocation levels = from(search, schedule, sizes, coarsest, finest);
            best = levels.cost < best.cost ? levels : best;
        }
        return best;
    }

    /** Pairs that seldom meet an event seldom differ, and would get too few paths to correct the coarser level. */
    private static boolean showsVariances(PathStatistics pairs, SampleSizes sizes) {
        return sizes.quantities().stream().allMatch(quantity -> {
            SampleMoments values = pairs.sample(quantity.index(), quantity.end());
            SampleMoments gaps = pairs.gap(quantity.index(), quantity.end());
            return gaps.deviation() > 0
                    ? LEAST_EVENTS
                                    * Math.max(
                                            gaps.shape().kurtosis(),
                                            values.shape().kurtosis())
                            < (double) pairs.paths()
                    : quantity.observable().precision().isEmpty();
        });
    }

    private static LevelAllocation from(
            StepSearch search, StepSchedule schedule, SampleSizes sizes, int coarsest, int finest) {
        int count = finest - coarsest + 1;
        double[] costs = new double[count];
        Arrays.setAll(costs, i -> OVERHEAD + (i == 0 ? 1 : 1.5) * sizes.cost(coarsest + i));
        double[] wanted = new double[count];
        Arrays.fill(wanted, LEAST_PAIRS);
        wanted[0] = Math.max(LEAST_PAIRS, sizes.pathsForTails());
        boolean recordsAll = schedule.recordsAll(coarsest);
        double between = recordsAll ? 0 : sizes.pathsForTails();
        for (Quantity quantity : sizes.quantities()) {
            for (int slot = quantity.first(); slot <= quantity.end(); slot++) {
                if (!search.pilot(coarsest).has(slot)) {
                    between = Math.max(between, sizes.neededPaths(quantity, slot));
                    continue;
                }
                double[] deviations = new double[count];
                double sum = 0;
                for (int i = 0; i < count; i++) {
                    deviations[i] = i == 0
                            ? search.pilot(coarsest)
                                    .coarser(quantity.index(), slot)
                                    .deviation()
                            : search.pilot(coarsest + i - 1)
                                    .gap(quantity.index(), slot)
                                    .deviation();
                    sum += deviations[i] * Math.sqrt(costs[i]);
                }
                double error = sizes.neededError(quantity, slot);
                for (int i = 0; i < count && error > 0; i++) {
                    wanted[i] = Math.max(wanted[i], deviations[i] / error / Math.sqrt(costs[i]) * sum / error);
                }
            }
        }
        double cost = between * sizes.cost(finest);
        for (int i = 0; i < count; i++) {
            cost += wanted[i] * costs[i];
        }
        return new LevelAllocation(
                coarsest,
                Arrays.stream(wanted)
                        .mapToLong(paths -> SampleSizes.rounded(Math.min(SampleSizes.MOST_PATHS, paths)))
                        .toArray(),
                recordsAll ? 0 : SampleSizes.rounded(Math.max(1, between)),
                cost);
    }
}

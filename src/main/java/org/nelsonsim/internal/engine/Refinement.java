package org.nelsonsim.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;

/**
 * One process of one component at several step sizes, each half the last, on shared Brownian paths. The differences
 * between neighbouring levels fall with the scheme's order, and need no exact solution.
 *
 * <p>It runs as one ensemble, whose state holds the position at each level and then the antithetic twin of each.
 *
 * @param levels the steps of each level, coarsest first; each level has twice as many as the one before
 * @param observed after how many of the coarsest steps the levels are compared, in increasing order
 */
public record Refinement(double startVariance, List<List<Step>> levels, int[] observed) {
    /**
     * Sums over some paths, for each level against the next and each observed time.
     *
     * @param weak Σ(x² − (y² + z²)/2), where y is the same path at half the step. Its twin z takes the two half steps'
     *     normals in the other order, which cancels most of the sampling error (Giles and Szpruch's antithetic pair)
     * @param strong Σ(x − y)²
     * @param squares Σy² of the finest level
     */
    public record Gaps(double[][] weak, double[][] strong, double[] squares) {}

    /** Simulates groups of whole blocks, whose scatter gives the error bars. The progress counts paths. */
    public List<Gaps> simulate(int groups, long trajectories, long seed, RandomStream stream, EngineOptions options) {
        long blocks = (PathKernel.blocksFor(trajectories) + groups - 1) / groups;
        long[] records = LongStream.concat(
                        LongStream.of(0), Arrays.stream(observed).asLongStream())
                .distinct()
                .toArray();
        Step start = (state, noise) -> {
            LinearStep.gaussian(startVariance).advance(state, noise);
            for (int k = 1; k < state.components(); k++) {
                state.slice(0, 1).copyTo(state.slice(k, 1));
            }
        };
        return new Ensemble<>(
                        2 * levels.size(),
                        start,
                        IntStream.range(0, levels.get(0).size())
                                .mapToObj(step -> new CoarsestStep(levels, step))
                                .toList(),
                        groups * blocks * PathKernel.BLOCK,
                        Streams.of(seed, stream, levels.get(levels.size() - 1).size() + 1L),
                        Recording.of(records, () -> new LevelGaps(levels.size(), observed, groups, blocks)))
                .simulate(options)
                .groups();
    }

    /** Takes all levels across one step of the coarsest. */
    private record CoarsestStep(List<List<Step>> levels, int index) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            advance(0, index, state, noise);
        }

        /** Leaves the step's normals in the level's scratch space. */
        private void advance(int level, int step, State state, Noise noise) {
            double[][] own = noise.scratch(2 * level, 1);
            if (level == levels.size() - 1) {
                noise.fill(own[0], 1);
            } else {
                double[][] first = noise.scratch(2 * level + 1, 1);
                double[][] latest = noise.scratch(2 * level + 2, 1);
                advance(level + 1, 2 * step, state, noise);
                System.arraycopy(latest[0], 0, first[0], 0, PathKernel.BLOCK);
                advance(level + 1, 2 * step + 1, state, noise);
                State twin = state.slice(levels.size() + level + 1, 1);
                levels.get(level + 1).get(2 * step).advance(twin, noise.replaying(latest));
                levels.get(level + 1).get(2 * step + 1).advance(twin, noise.replaying(first));
                HalfStepCoupling.addFirstHalf(noise.replaying(first), own);
                HalfStepCoupling.addSecondHalf(noise.replaying(latest), own);
            }
            levels.get(level).get(step).advance(state.slice(level, 1), noise.replaying(own));
        }

        @Override
        public int progress() {
            return 0;
        }
    }
}

package org.nelsonsim.internal.ensemble;

import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.GivenNormals;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/**
 * One process at several step sizes, each half the last, on shared Brownian paths. The differences between neighbouring
 * levels fall with the scheme's order, and need no exact solution.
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

    /** Simulates groups of whole blocks. Their scatter gives the error bars. */
    public List<Gaps> simulate(int groups, long trajectories, long seed, int route, Execution execution) {
        long blocks = (PathKernel.blocksFor(trajectories) + groups - 1) / groups;
        Streams streams = Streams.of(seed, route, levels.get(levels.size() - 1).size() + 1L);
        Gaps[] gaps = new Gaps[groups];
        try (Workers workers = new Workers(execution.threads(), execution.kernel() == Kernel.VECTOR)) {
            workers.forEach(groups, (noise, group) -> {
                int pairs = levels.size() - 1;
                gaps[group] = new Gaps(
                        new double[pairs][observed.length],
                        new double[pairs][observed.length],
                        new double[observed.length]);
                for (long block = group * blocks; block < (group + 1) * blocks; block++) {
                    noise.seek(streams.seedOf(block));
                    new Ladder(noise).climb(gaps[group]);
                    execution.progress().accept(PathKernel.BLOCK);
                }
            });
        }
        return List.of(gaps);
    }

    /** One block at all levels. */
    private final class Ladder {
        private final Noise source;
        private final double[][] positions = new double[levels.size()][PathKernel.BLOCK];
        private final double[][] normals = new double[levels.size()][PathKernel.BLOCK];
        private final double[][] twins = new double[levels.size()][];
        private final Noise[] replays = new Noise[levels.size()];

        Ladder(Noise source) {
            this.source = source;
            LinearStep.gaussian(startVariance).advance(positions[0], source);
            for (int level = 0; level < levels.size(); level++) {
                positions[level] = positions[0].clone();
                twins[level] = positions[0].clone();
                replays[level] = new Noise(new GivenNormals(normals[level]));
            }
        }

        void climb(Gaps gaps) {
            int step = 0;
            for (int time = 0; time < observed.length; time++) {
                while (step < observed[time]) {
                    advance(0, step++);
                }
                compare(gaps, time);
            }
        }

        /** A step's normal is the sum of those of its two halves, over √2. */
        private void advance(int level, int step) {
            double[] own = normals[level];
            if (level == levels.size() - 1) {
                System.arraycopy(source.next(), 0, own, 0, own.length);
            } else {
                double[] finer = normals[level + 1];
                advance(level + 1, 2 * step);
                System.arraycopy(finer, 0, own, 0, own.length);
                advance(level + 1, 2 * step + 1);
                levels.get(level + 1).get(2 * step).advance(twins[level + 1], replays[level + 1]);
                levels.get(level + 1).get(2 * step + 1).advance(twins[level + 1], replays[level]);
                double rootHalf = Math.sqrt(0.5);
                for (int i = 0; i < own.length; i++) {
                    own[i] = (own[i] + finer[i]) * rootHalf;
                }
            }
            levels.get(level).get(step).advance(positions[level], replays[level]);
        }

        private void compare(Gaps gaps, int time) {
            for (int level = 0; level + 1 < levels.size(); level++) {
                for (int i = 0; i < PathKernel.BLOCK; i++) {
                    double coarse = positions[level][i];
                    double fine = positions[level + 1][i];
                    double twin = twins[level + 1][i];
                    gaps.weak()[level][time] += coarse * coarse - (fine * fine + twin * twin) / 2;
                    gaps.strong()[level][time] += (coarse - fine) * (coarse - fine);
                }
            }
            for (double position : positions[levels.size() - 1]) {
                gaps.squares()[time] += position * position;
            }
        }
    }
}

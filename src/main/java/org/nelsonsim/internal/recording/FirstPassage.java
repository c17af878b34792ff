package org.nelsonsim.internal.recording;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.BlockObserver;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.statistics.Average;

/**
 * When the paths first reach a level. Between two ends that lie d₀ and d₁ short of it, a path with the noise amplitude b
 * across the level has crossed with the chance exp(−2d₀d₁/(b² dt)), that of the Brownian bridge.
 */
public final class FirstPassage implements Statistic<FirstPassage> {
    /** The part of a step's noise by which a position is displaced to find the amplitude across the level. */
    private static final double DISPLACEMENT = 0x1p-10;

    /** Beyond this exponent the chance is below rounding. */
    private static final double NEGLIGIBLE = 37;

    private final PathQuantity distance;
    private final Equation equation;
    private final EvenSteps steps;
    private final Streams uniforms;

    /** For each Brownian motion, its entries of the noise. */
    private final int[][] columns;

    /** The component of each entry. */
    private final int[] rows;

    private final Average share = Average.empty();
    private final Average time = Average.empty();

    /** A path has passed once {@code distance} is 0 or more. The seed gives the same uniform numbers at any step. */
    public FirstPassage(PathQuantity distance, Equation equation, EvenSteps steps, long seed) {
        this.distance = distance;
        this.equation = equation;
        this.steps = steps;
        uniforms = Streams.of(seed, RandomStream.CROSSINGS, PathKernel.BLOCK / PathKernel.DRAW);
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        rows = entries.stream().mapToInt(Equation.NoiseEntry::component).toArray();
        columns = IntStream.range(0, equation.motions())
                .mapToObj(motion -> IntStream.range(0, entries.size())
                        .filter(entry -> entries.get(entry).motion() == motion)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The share of the paths that passed. */
    public Average share() {
        return share;
    }

    /** The mean time of the paths that passed. */
    public Average time() {
        return time;
    }

    @Override
    public BlockObserver observer(Block block) {
        return new Observer(block);
    }

    @Override
    public void merge(FirstPassage later) {
        share.add(later.share);
        time.add(later.time);
    }

    @Override
    public void exchange(Archive archive) {
        share.exchange(archive);
        time.exchange(archive);
    }

    private final class Observer implements BlockObserver {
        private final State state;
        private final double[] position;

        /** The distances and the entries of the noise at the start of the step. */
        private final double[] previous;

        private final double[][] noise = new double[rows.length][PathKernel.BLOCK];

        /** −1 until a path has passed. */
        private final double[] times;

        /** A uniform number over the chance to have survived so far. The path passes when it reaches 1. */
        private final double[] draws;

        Observer(Block block) {
            state = block.state();
            position = new double[state.components()];
            previous = new double[block.paths()];
            times = new double[block.paths()];
            Arrays.fill(times, -1);
            draws = new SplittableRandom(uniforms.seedOf(block.index()))
                    .doubles(block.paths())
                    .toArray();
        }

        @Override
        public void afterStep(long index, Step step) {
            double end = steps.time(index);
            double dt = steps.dt();
            for (int path = 0; path < times.length; path++) {
                if (times[path] < 0) {
                    double now = distance.at(end, state.position(path, position));
                    if (now >= 0 || (index > 0 && crossedBetween(path, now, end, dt))) {
                        double early = Math.abs(now) / (Math.abs(now) - previous[path]);
                        times[path] = Math.max(0, index == 0 || Double.isNaN(early) ? end : end - early * dt);
                    }
                    previous[path] = now;
                }
            }
            if (index < steps.count()) {
                equation.noise(end, state, noise);
            }
        }

        private boolean crossedBetween(int path, double now, double end, double dt) {
            state.position(path, position);
            double variance = 0;
            for (int[] column : columns) {
                boolean noisy = false;
                for (int entry : column) {
                    position[rows[entry]] += DISPLACEMENT * noise[entry][path] * Math.sqrt(dt);
                    noisy |= noise[entry][path] != 0;
                }
                double change = noisy ? (distance.at(end, position) - now) / DISPLACEMENT : 0;
                variance += change * change;
                for (int entry : column) {
                    position[rows[entry]] = state.component(rows[entry])[path];
                }
            }
            double exponent = 2 * previous[path] * now / variance;
            if (exponent < NEGLIGIBLE) {
                draws[path] /= -StrictMath.expm1(-exponent);
            }
            return draws[path] >= 1;
        }

        @Override
        public void finish() {
            share.add(Average.mean(
                    Arrays.stream(times).map(passed -> passed < 0 ? 0 : 1).toArray()));
            time.add(Average.mean(
                    Arrays.stream(times).filter(passed -> passed >= 0).toArray()));
        }

        @Override
        public void exchange(Archive archive) {
            archive.fill(previous);
            Arrays.stream(noise).forEach(archive::fill);
            archive.fill(times);
            archive.fill(draws);
        }
    }
}

package org.nelsonsim.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

class EnsembleTest {
    private static final LinearStep STEP = new LinearStep(0.98, 0, 0.2);

    private static Tally simulate(long trajectories, int steps, Step step, int threads) {
        Recording recording = new Recording(
                LongStream.rangeClosed(0, steps).toArray(), List.of(new Recording.Window(steps, 6)), 1500);
        return new Ensemble(
                        LinearStep.gaussian(2),
                        Collections.nCopies(steps, step),
                        trajectories,
                        Streams.of(1, 0, steps + 1),
                        recording)
                .simulate(new Execution(threads, Kernel.fastest()));
    }

    @Test
    void theMomentsAreThoseOfThePathsThemselves() {
        Tally tally = simulate(1500, 300, STEP, 2);
        double[] last = tally.paths().stream().mapToDouble(path -> path[300]).toArray();
        double mean = Arrays.stream(last).average().orElseThrow();

        assertThat(tally.count()).isEqualTo(1500);
        assertThat(tally.histogram(0).total()).isEqualTo(1500);
        assertThat(tally.mean(300)).isCloseTo(mean, within(1e-14));
        assertThat(tally.variance(300))
                .isCloseTo(Arrays.stream(last).map(x -> (x - mean) * (x - mean)).sum() / 1499, within(1e-13));
        assertThat(tally.memory(300) * tally.squares(0))
                .isCloseTo(
                        tally.paths().stream()
                                .mapToDouble(path -> path[0] * path[300])
                                .sum(),
                        within(1e-10));
    }

    @Test
    void severalBatchesFollowTheSchemesExactVarianceOnAnyNumberOfThreads() {
        int trajectories = 600_000;
        Tally tally = simulate(trajectories, 20, STEP, 1);
        double exact = 2;
        for (int step = 0; step < 20; step++) {
            exact = STEP.varianceFrom(exact);
        }

        // The relative standard error is √(2/N); 4.9 of them are exceeded once in a million.
        assertThat(tally.variance(20) / exact).isCloseTo(1, within(4.9 * Math.sqrt(2.0 / trajectories)));
        assertThat(simulate(trajectories, 20, STEP, 7).variance(20)).isEqualTo(tally.variance(20));
    }

    @Test
    void stepsTooHeavyToKeepAreMadeAgainForEachBatch() {
        Step heavy = new Step() {
            @Override
            public void advance(double[] positions, Noise noise) {
                STEP.advance(positions, noise);
            }

            @Override
            public int weight() {
                return 5 << 20;
            }
        };

        assertThat(simulate(600_000, 20, heavy, 2).variance(20))
                .isEqualTo(simulate(600_000, 20, STEP, 2).variance(20));
    }

    @Test
    void eachBlocksStreamStartsWhereTheLastOnesEnds() {
        Streams streams = Streams.of(5, 1, 3);
        long[] first =
                new SplittableRandom(streams.seedOf(0)).longs(3 * 512 + 1).toArray();

        assertThat(new SplittableRandom(streams.seedOf(1)).nextLong()).isEqualTo(first[3 * 512]);
    }

    @Test
    void aFailureOnAnotherThreadReachesTheCaller() {
        Step broken = (positions, noise) -> {
            throw new IllegalStateException("broken");
        };

        assertThatThrownBy(() -> simulate(50_000, 2, broken, 4)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aFixedStepIsShortenedOnlyToLand() {
        TimeGrid grid = TimeGrid.landingOn(new double[] {0, 3 * 0.1, 0.55}, 0.1);

        assertThat(grid.stepsUntil(3 * 0.1)).isEqualTo(3);
        assertThat(grid.steps()).isEqualTo(6);
        assertThat(grid).last().extracting(TimeGrid.Span::to).isEqualTo(0.55);
    }
}

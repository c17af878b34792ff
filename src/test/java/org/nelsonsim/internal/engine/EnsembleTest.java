package org.nelsonsim.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.WeightedStep;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

class EnsembleTest {
    private static final LinearStep STEP = new LinearStep(0.98, 0, 0.2);

    private static PositionStatistics simulate(long trajectories, int steps, Step step, int threads) {
        PositionRecording recording = new PositionRecording(
                LongStream.rangeClosed(0, steps).toArray(), List.of(new PositionRecording.Window(steps, 6)), 1500);
        return new Ensemble<>(
                        LinearStep.gaussian(2),
                        Collections.nCopies(steps, step),
                        trajectories,
                        Streams.of(1, RandomStream.LANGEVIN, steps + 1),
                        recording)
                .simulate(ExecutionOptions.of(new Execution(threads, Kernel.fastest())));
    }

    @Test
    void theMomentsAreThoseOfThePathsThemselves() {
        PositionStatistics statistics = simulate(1500, 300, STEP, 2);
        double[] last =
                statistics.paths().stream().mapToDouble(path -> path[300]).toArray();
        double mean = Arrays.stream(last).average().orElseThrow();

        assertThat(statistics.count()).isEqualTo(1500);
        assertThat(statistics.histogram(0).total()).isEqualTo(1500);
        assertThat(statistics.mean(300)).isCloseTo(mean, within(1e-14));
        assertThat(statistics.variance(300))
                .isCloseTo(Arrays.stream(last).map(x -> (x - mean) * (x - mean)).sum() / 1499, within(1e-13));
        assertThat(statistics.memory(300) * statistics.squares(0))
                .isCloseTo(
                        statistics.paths().stream()
                                .mapToDouble(path -> path[0] * path[300])
                                .sum(),
                        within(1e-10));
    }

    @Test
    void severalBatchesFollowTheSchemesExactVarianceOnAnyNumberOfThreads() {
        int trajectories = 600_000;
        PositionStatistics statistics = simulate(trajectories, 20, STEP, 1);
        double exact = 2;
        for (int step = 0; step < 20; step++) {
            exact = STEP.varianceFrom(exact);
        }

        // The relative standard error is √(2/N); 4.9 of them are exceeded once in a million.
        assertThat(statistics.variance(20) / exact).isCloseTo(1, within(4.9 * Math.sqrt(2.0 / trajectories)));
        assertThat(simulate(trajectories, 20, STEP, 7).variance(20)).isEqualTo(statistics.variance(20));
    }

    @Test
    void stepsTooHeavyToKeepAreMadeAgainForEachBatch() {
        Step heavy = new Step() {
            @Override
            public void advance(State state, Noise noise) {
                STEP.advance(state, noise);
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
    void stepsThatAreMadeWhileThePathsRunChangeNoBit() {
        // Three make a chunk, and fourteen chunks pass between two checkpoints.
        Step heavy = new WeightedStep(STEP, 100 << 10);
        PositionStatistics plain = simulate(5000, 100, STEP, 1);
        PositionStatistics overlapped = simulate(5000, 100, heavy, 3);

        for (int record = 0; record <= 100; record++) {
            assertThat(overlapped.variance(record)).isEqualTo(plain.variance(record));
        }
    }

    @Test
    void eachBlocksStreamStartsWhereTheLastOnesEnds() {
        Streams streams = Streams.of(5, RandomStream.NELSON, 3);
        long[] first =
                new SplittableRandom(streams.seedOf(0)).longs(3 * 512 + 1).toArray();

        assertThat(new SplittableRandom(streams.seedOf(1)).nextLong()).isEqualTo(first[3 * 512]);
    }

    @Test
    void aFailureOnAnotherThreadReachesTheCaller() {
        Step broken = (state, noise) -> {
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

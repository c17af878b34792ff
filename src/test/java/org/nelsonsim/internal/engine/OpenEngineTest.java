package org.nelsonsim.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.recording.AverageCurve;
import org.nelsonsim.internal.recording.EndHistogram;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.recording.FirstPassage;
import org.nelsonsim.internal.recording.KeptPaths;
import org.nelsonsim.internal.recording.PathIntegral;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.scheme.StepTerms;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.statistics.Average;
import org.nelsonsim.internal.store.Binary;

/** A scheme, an equation and a statistic that the product does not know get all that the engine offers. */
class OpenEngineTest {
    private static final EngineOptions VECTOR = new EngineOptions(2, true);
    private static final EngineOptions SCALAR = new EngineOptions(1, false);

    /** dx = −x dt + dW₀ and dy = −y dt + 0.6 dW₀ + 0.8 dW₁. From 0, the covariance is 0.3 (1 − exp(−2t)). */
    private record SharedNoise() implements Equation {
        private static final List<NoiseEntry> ENTRIES =
                List.of(new NoiseEntry(0, 0), new NoiseEntry(1, 0), new NoiseEntry(1, 1));

        @Override
        public int components() {
            return 2;
        }

        @Override
        public int motions() {
            return 2;
        }

        @Override
        public List<NoiseEntry> noiseEntries() {
            return ENTRIES;
        }

        @Override
        public void drift(double time, State state, double[][] drift) {
            for (int k = 0; k < 2; k++) {
                for (int i = 0; i < state.paths(); i++) {
                    drift[k][i] = -state.component(k)[i];
                }
            }
        }

        @Override
        public void noise(double time, State state, double[][] noise) {
            Arrays.fill(noise[0], 1);
            Arrays.fill(noise[1], 0.6);
            Arrays.fill(noise[2], 0.8);
        }
    }

    /** First the noise, and then the drift at the point that the noise has led to. */
    private record NoiseThenDrift() implements Integrator {
        @Override
        public int weakOrder() {
            return 1;
        }

        @Override
        public Step step(Equation equation, double time, double dt) {
            return (state, noise) -> {
                StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
                for (int entry = 0; entry < terms.noise().length; entry++) {
                    Equation.NoiseEntry place = equation.noiseEntries().get(entry);
                    for (int i = 0; i < state.paths(); i++) {
                        state.component(place.component())[i] +=
                                terms.noise()[entry][i] * terms.increments()[place.motion()][i];
                    }
                }
                equation.drift(time, state, terms.drift());
                for (int k = 0; k < state.components(); k++) {
                    for (int i = 0; i < state.paths(); i++) {
                        state.component(k)[i] += terms.drift()[k][i] * dt;
                    }
                }
            };
        }
    }

    /** The mean of the highest value that the first component reaches. */
    private static final class Maximum implements Statistic<Maximum> {
        private final Average average = Average.empty();

        @Override
        public BlockObserver observer(Block block) {
            double[] highest = new double[block.paths()];
            return new BlockObserver() {
                @Override
                public void afterStep(long index, Step step) {
                    Arrays.setAll(
                            highest, i -> Math.max(highest[i], block.state().component(0)[i]));
                }

                @Override
                public void finish() {
                    average.add(Average.mean(highest));
                }

                @Override
                public void exchange(Archive archive) {
                    archive.fill(highest);
                }
            };
        }

        @Override
        public void merge(Maximum later) {
            average.add(later.average);
        }

        @Override
        public void exchange(Archive archive) {
            average.exchange(archive);
        }
    }

    /** The test's statistic, and one of each kind that {@code Simulation} has. */
    private static StatisticList statistics(EvenSteps steps) {
        return new StatisticList(List.of(
                new Maximum(),
                new AverageCurve(
                        3,
                        (block, record) -> Average.covariance(
                                block.state().sample(0), block.state().sample(1))),
                new AverageCurve(
                        3,
                        (block, record) -> Average.covariance(
                                block.state().sample(1), block.start().sample(1))),
                new KeptPaths(1, 1500, 3),
                new EndHistogram(1, new Bins(-2, 2, 20)),
                new PathIntegral((t, x) -> t * x[0] * x[1], steps),
                new FirstPassage((t, x) -> x[1] - 1.5, new SharedNoise(), steps, 1)));
    }

    /** Each step is too heavy to share a chunk, so a checkpoint can fall after any. */
    private static Iterable<Step> singly(Iterable<Step> steps) {
        return () -> StreamSupport.stream(steps.spliterator(), false)
                .<Step>map(step -> new Step() {
                    @Override
                    public void advance(State state, Noise noise) {
                        step.advance(state, noise);
                    }

                    @Override
                    public int weight() {
                        return 4 << 20;
                    }
                })
                .iterator();
    }

    private static Ensemble<StatisticList> ensemble(Integrator scheme, long paths, EvenSteps steps) {
        return new Ensemble<>(
                2,
                (state, noise) -> noise.fill(state.component(1), 1),
                singly(steps.of(scheme, new SharedNoise())),
                paths,
                Streams.of(1, RandomStream.SIMULATION, 4 * steps.count() + 1),
                Recording.of(new long[] {0, steps.count() / 2, steps.count()}, () -> statistics(steps)));
    }

    private static Ensemble<CoupledStatistics<StatisticList>> coupled(long paths, EvenSteps steps) {
        return new HalfStepCoupling(2, 2)
                .couple(
                        ensemble(new NoiseThenDrift(), paths, steps),
                        singly(steps.halved().of(new NoiseThenDrift(), new SharedNoise())),
                        () -> statistics(steps.halved()));
    }

    /** Runs until so many changes are done, stores the work and loads it anew, over and over. Returns the end's bytes. */
    private static <T extends Statistic<T>> byte[] interruptedEvery(int changes, Ensemble<T> ensemble) {
        byte[] stored = Binary.bytesOf(new Accumulation<>(ensemble));
        for (int stops = 0; ; stops++) {
            Accumulation<T> work = new Accumulation<>(ensemble);
            Binary.load(work, stored);
            try {
                work.complete(stops % 2 == 0 ? VECTOR : SCALAR, new Checkpointing() {
                    private int left = changes;

                    @Override
                    public void follow(String name, Stored part) {}

                    @Override
                    public void change(Runnable change) {
                        if (left-- == 0) {
                            throw new CancellationException();
                        }
                        change.run();
                    }
                });
                assertThat(stops).isGreaterThan(1);
                return Binary.bytesOf(work.total());
            } catch (CancellationException stopped) {
                stored = Binary.bytesOf(work);
            }
        }
    }

    @Test
    void stoppedAndResumedOrMergedFromStoredBatchesItGivesTheSameBytes() {
        Ensemble<StatisticList> ensemble = ensemble(new NoiseThenDrift(), 265_000, new EvenSteps(1, 4));
        byte[] plain = Binary.bytesOf(ensemble.simulate(VECTOR));

        Accumulation<StatisticList> merged = new Accumulation<>(ensemble);
        for (long batch = 0; batch < ensemble.batches(); batch++) {
            Binary.load(
                    merged::addStored,
                    Binary.bytesOf(ensemble.simulate(batch, 1, VECTOR).get(0)));
        }

        assertThat(merged.batches()).isEqualTo(2);
        assertThat(Binary.bytesOf(merged.total())).isEqualTo(plain);
        assertThat(interruptedEvery(3, ensemble)).isEqualTo(plain);
    }

    @Test
    void aCoupledEnsembleResumesBetweenTwoHalfSteps() {
        Ensemble<CoupledStatistics<StatisticList>> ensemble = coupled(2500, new EvenSteps(1, 4));

        assertThat(interruptedEvery(2, ensemble)).isEqualTo(Binary.bytesOf(ensemble.simulate(VECTOR)));
    }

    @Test
    void aLargeStateRunsInGroupsThatChangeNoBit() {
        Ensemble<StatisticList> small = ensemble(new NoiseThenDrift(), 7000, new EvenSteps(1, 2));
        Iterable<Step> onTwo = () -> StreamSupport.stream(small.steps().spliterator(), false)
                .<Step>map(step -> (state, noise) -> step.advance(state.slice(0, 2), noise))
                .iterator();
        // With 400 components a group has two of the seven blocks.
        Ensemble<StatisticList> large =
                new Ensemble<>(400, small.start(), onTwo, 7000, small.streams(), small.recording());
        byte[] plain = Binary.bytesOf(small.simulate(VECTOR));

        assertThat(Binary.bytesOf(large.simulate(VECTOR))).isEqualTo(plain);
        assertThat(interruptedEvery(2, large)).isEqualTo(plain);
    }

    @Test
    void aJoinedStepIsTheCoarseProcessOfTheCoupling() {
        EvenSteps steps = new EvenSteps(1, 4);
        Ensemble<StatisticList> plain = ensemble(new NoiseThenDrift(), 100, steps);
        List<Step> joined = new ArrayList<>();
        plain.steps().forEach(step -> joined.add(new JoinedStep(step, 2)));

        StatisticList alone =
                new Ensemble<>(2, plain.start(), joined, 100, plain.streams(), plain.recording()).simulate(VECTOR);
        StatisticList coarse = coupled(100, steps).simulate(VECTOR).coarse();

        assertThat(((Maximum) alone.statistics().get(0)).average.value())
                .isPositive()
                .isCloseTo(((Maximum) coarse.statistics().get(0)).average.value(), within(1e-14));
    }

    @Test
    void eachSchemeGivesTheCovarianceOfASharedNoise() {
        double dt = 0.25;
        Map<Integrator, LinearStep> maps = Map.of(
                Integrator.eulerMaruyama(),
                new LinearStep(1 - dt, 0, Math.sqrt(dt)),
                Integrator.milstein(),
                new LinearStep(1 - dt, 0, Math.sqrt(dt)),
                Integrator.heun(),
                new LinearStep(1 - dt + dt * dt / 2, 0, (1 - dt / 2) * Math.sqrt(dt)),
                new NoiseThenDrift(),
                new LinearStep(1 - dt, 0, (1 - dt) * Math.sqrt(dt)));
        maps.forEach((scheme, map) -> {
            AverageCurve curve = (AverageCurve) ensemble(scheme, 50_000, new EvenSteps(0.5, 2))
                    .simulate(VECTOR)
                    .statistics()
                    .get(1);
            Average covariance = curve.averages().get(2);

            // Four normal errors exceed 5 standard errors with a chance of 2e-6. The schemes differ by 10 or more.
            assertThat(covariance.value())
                    .as(scheme.toString())
                    .isCloseTo(0.6 * map.varianceFrom(map.varianceFrom(0)), within(5 * covariance.standardError()));
        });
    }

    @Test
    void aNewSchemeGetsTheLinearStepOfTheKernel() {
        Drift.Line line = new Drift.Line(0.3, -2);

        LinearStep step = new NoiseThenDrift().step(line, line, 0.1, 1.5);

        assertThat(step.decay()).isCloseTo(0.8, within(1e-15));
        assertThat(step.shift()).isCloseTo(0.03, within(1e-15));
        assertThat(step.amplitude()).isCloseTo(0.8 * Math.sqrt(0.3), within(1e-15));
    }

    @Test
    void aStreamRefusesMoreThanItHasRoomFor() {
        Recording<Maximum> recording = Recording.of(new long[] {0, 2}, Maximum::new);
        Step step = LinearStep.gaussian(1);
        List<Step> steps = List.of(step, step);

        assertThat(new Ensemble<>(step, steps, 10, Streams.of(1, RandomStream.NELSON, 3), recording)
                        .simulate(SCALAR)
                        .average
                        .count())
                .isEqualTo(10);
        assertThatThrownBy(() -> new Ensemble<>(step, steps, 10, Streams.of(1, RandomStream.NELSON, 2), recording)
                        .simulate(SCALAR))
                .hasMessageContaining("more than the 2 normals");
        for (RandomStream stream : RandomStream.values()) {
            Streams streams = Streams.of(1, stream, 1_000_000_000);
            assertThatCode(() -> new Ensemble<>(step, steps, 8_000_000_000L, streams, recording))
                    .doesNotThrowAnyException();
            assertThatThrownBy(() -> new Ensemble<>(step, steps, 11_000_000_000L, streams, recording))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("fewer paths or steps");
        }
    }
}

package org.nelsonsim.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nelsonsim.Runs;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.testing.Population.Kind;

/** Measures the table of false alarms and power in docs/validation.md. Half the seeds go to each sampler of a kind. */
class AssertionCalibrationTest {
    private static final int SEEDS = Runs.FULL ? 2000 : 20;
    private static final int SAMPLES = 2000;
    private static final int MANY = Runs.FULL ? 1_000_000 : 100_000;

    /** A budget's first assertion takes half of it, so these give the levels 0.05 and 0.0005. */
    private static final double LOOSE = 0.1;

    private static final double STRICT = 1e-3;

    private enum Assertion {
        MEAN,
        CHAIN_MEAN,
        VARIANCE,
        VARIANCE_CURVE,
        PROPORTION,
        FREQUENCIES,
        DISTRIBUTION,
        HISTOGRAM,
        SAME_DISTRIBUTION
    }

    /** One sample. Its true law differs from the expected one by the fault, in the units of the resolution. */
    private record Trial(Population law, double[] sample, double[] reference) {
        static Trial of(Population law, long seed, int count) {
            return new Trial(law, law.sample(seed, count), law.sample(-1 - seed, count));
        }

        Answer answer(Assertion assertion, double rate, double resolution, double fault) {
            StatisticalAssertions statistics = new StatisticalAssertions(rate);
            double low = law.cumulative().applyAsDouble(law.middle());
            // A chance cannot pass 0 or 1, so near those the fault takes the other direction.
            double faultyLow = low + fault > 0 && low + fault < 1 ? low + fault : low - fault;
            DoubleUnaryOperator cumulative = x -> {
                double share = law.cumulative().applyAsDouble(x);
                return x <= law.middle() ? share * faultyLow / low : 1 - (1 - share) * (1 - faultyLow) / (1 - low);
            };
            double variance = law.variance() / (1 + fault);
            return Answer.of(() -> {
                switch (assertion) {
                    case MEAN -> statistics.assertMean(sample, law.mean() - fault, resolution);
                    case CHAIN_MEAN -> statistics.assertChainMean(sample, law.mean() - fault, resolution);
                    case VARIANCE -> statistics.assertVariance(sample, variance, resolution);
                    case VARIANCE_CURVE ->
                        statistics.assertVarianceCurve(curve(), t -> t == 1 ? law.variance() : variance, resolution);
                    case PROPORTION -> statistics.assertProportion(outcomes(), 1 - faultyLow, resolution);
                    case FREQUENCIES ->
                        statistics.assertFrequencies(categories(), probabilities(cumulative), resolution);
                    case DISTRIBUTION -> statistics.assertDistribution(sample, cumulative, resolution);
                    case HISTOGRAM -> assertHistogram(statistics, cumulative, resolution);
                    case SAME_DISTRIBUTION ->
                        statistics.assertSameDistribution(sample, raised(Math.abs(fault) / low), resolution);
                }
            });
        }

        private Curve curve() {
            return new Curve(List.of(1.0, 2.0), List.of(Estimate.varianceOf(reference), Estimate.varianceOf(sample)));
        }

        private boolean[] outcomes() {
            boolean[] outcomes = new boolean[sample.length];
            IntStream.range(0, sample.length).forEach(i -> outcomes[i] = sample[i] > law.middle());
            return outcomes;
        }

        private double high() {
            return law.mean() + 2 * Math.sqrt(law.variance());
        }

        private int[] categories() {
            return Arrays.stream(sample)
                    .mapToInt(x -> x <= law.middle() ? 0 : x <= high() ? 1 : 2)
                    .toArray();
        }

        private double[] probabilities(DoubleUnaryOperator cumulative) {
            double first = cumulative.applyAsDouble(law.middle());
            double second = Math.max(first, cumulative.applyAsDouble(high()));
            return new double[] {first, second - first, 1 - second};
        }

        /** Equal bins cannot hold gamma(0.05), so skewed values are binned by their logarithms. */
        private void assertHistogram(
                StatisticalAssertions statistics, DoubleUnaryOperator cumulative, double resolution) {
            double width = 4 * Math.sqrt(law.variance());
            switch (law.kind()) {
                case TWO_VALUED, RARE, DISCRETE ->
                    statistics.assertDistribution(Histogram.of(sample, 0, 20, 20), cumulative, resolution);
                case SKEWED ->
                    statistics.assertDistribution(
                            Histogram.of(Arrays.stream(sample).map(Math::log).toArray(), -124, 4, 256),
                            x -> cumulative.applyAsDouble(Math.exp(x)),
                            resolution);
                default ->
                    statistics.assertDistribution(
                            Histogram.of(sample, law.middle() - width, law.middle() + 3 * width, 256),
                            cumulative,
                            resolution);
            }
        }

        /** The reference with a share of its lower values moved beyond the middle. */
        private double[] raised(double share) {
            double[] values = reference.clone();
            SplittableRandom random = new SplittableRandom(Arrays.hashCode(reference));
            Arrays.setAll(
                    values, i -> values[i] <= law.middle() && random.nextDouble() < share ? high() + 1 : values[i]);
            return values;
        }
    }

    /** The resolution that stands for a tenth of a standard deviation: 20% in a variance, and 0.04 in a normal share. */
    private static double tenth(Assertion assertion, Population law) {
        double low = law.cumulative().applyAsDouble(law.middle());
        return switch (assertion) {
            case MEAN, CHAIN_MEAN -> 0.1 * Math.sqrt(law.variance());
            case VARIANCE, VARIANCE_CURVE -> law.kind() == Kind.RARE ? 0.1 / Math.sqrt(law.mean()) : 0.2;
            case PROPORTION, FREQUENCIES -> 0.1 * Math.sqrt(low * (1 - low));
            case DISTRIBUTION, HISTOGRAM, SAME_DISTRIBUTION -> 0.04;
        };
    }

    /** The finest resolution that three of five pilot samples pass, where a fault is hardest to catch. */
    private static double finest(Assertion assertion, Population law, List<Trial> pilots) {
        double most = switch (assertion) {
            case MEAN, CHAIN_MEAN -> 3 * Math.sqrt(law.variance());
            case VARIANCE, VARIANCE_CURVE -> 0.9;
            default -> 0.4;
        };
        double low = most / 1000;
        double high = most;
        for (int halving = 0; halving < 8; halving++) {
            double middle = Math.sqrt(low * high);
            if (pilots.stream()
                            .filter(pilot -> pilot.answer(assertion, STRICT, middle, 0) == Answer.PASS)
                            .count()
                    >= 3) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private static final class Tally {
        int looseAlarms;
        int strictAlarms;
        int verdicts;
        int refusals;
        int missedAbove;
        int missedBelow;

        void add(Trial trial, Assertion assertion, double resolution) {
            Answer strict = trial.answer(assertion, STRICT, resolution, 0);
            looseAlarms += isAlarm(trial.answer(assertion, LOOSE, resolution, 0), trial.law()) ? 1 : 0;
            strictAlarms += isAlarm(strict, trial.law()) ? 1 : 0;
            verdicts += strict == Answer.PASS || strict == Answer.WRONG ? 1 : 0;
            refusals += strict == Answer.CORRELATED ? 1 : 0;
            missedAbove += trial.answer(assertion, STRICT, resolution, resolution) == Answer.PASS ? 1 : 0;
            missedBelow += trial.answer(assertion, STRICT, resolution, -resolution) == Answer.PASS ? 1 : 0;
        }

        private static boolean isAlarm(Answer answer, Population law) {
            return answer == Answer.WRONG || (answer == Answer.CORRELATED && law.kind() != Kind.CORRELATED);
        }
    }

    private static List<Population> samplersOf(Kind kind) {
        return Population.all().stream().filter(law -> law.kind() == kind).toList();
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void falseAlarmsStayWithinTheRateAndFaultsRarelyPass(Kind kind) {
        Map<Assertion, Tally> tallies = new EnumMap<>(Assertion.class);
        int first = 1;
        for (Population law : samplersOf(kind)) {
            List<Trial> pilots = IntStream.range(0, 5)
                    .mapToObj(i -> Trial.of(law, 10_000 + i, SAMPLES))
                    .toList();
            double[] resolutions = Arrays.stream(Assertion.values())
                    .mapToDouble(assertion -> finest(assertion, law, pilots))
                    .toArray();
            for (int seed = first; seed < first + SEEDS / 2; seed++) {
                Trial trial = Trial.of(law, seed, SAMPLES);
                for (Assertion assertion : Assertion.values()) {
                    tallies.computeIfAbsent(assertion, unused -> new Tally())
                            .add(trial, assertion, resolutions[assertion.ordinal()]);
                }
            }
            first += SEEDS / 2;
        }

        tallies.forEach(
                (assertion, tally) -> System.out.println(kind + " " + assertion + ": false alarms " + tally.looseAlarms
                        + " and " + tally.strictAlarms + ", verdicts " + tally.verdicts + ", called correlated "
                        + tally.refusals
                        + ", faults passed " + Math.max(tally.missedAbove, tally.missedBelow)));
        assertThat(tallies).allSatisfy((assertion, tally) -> {
            assertThat(tally.looseAlarms).isLessThanOrEqualTo(Runs.most(SEEDS, LOOSE / 2));
            assertThat(tally.strictAlarms).isLessThanOrEqualTo(Runs.most(SEEDS, STRICT / 2));
            assertThat(Math.max(tally.missedAbove, tally.missedBelow)).isLessThanOrEqualTo(Runs.most(SEEDS, 0.1));
        });
    }

    /** The short form has a tenth of the samples, and asks √10 times less of them. */
    @ParameterizedTest
    @EnumSource(value = Kind.class, names = "HEAVY_TAILED", mode = EnumSource.Mode.EXCLUDE)
    void aMillionSamplesResolveATenthOfAStandardDeviation(Kind kind) {
        for (Population law : samplersOf(kind)) {
            Trial whole = Trial.of(law, 1, MANY);
            Trial apart = new Trial(law, thinned(whole.sample()), thinned(whole.reference()));
            for (Assertion assertion : Assertion.values()) {
                Trial trial = kind == Kind.CORRELATED && assertion != Assertion.CHAIN_MEAN ? apart : whole;
                double resolution = tenth(assertion, law) * Math.sqrt(1e6 / MANY);

                // At 1e-5 each, one of these 108 fails by chance once in a thousand.
                assertThat(trial.answer(assertion, 2e-5, resolution, 0))
                        .as("%s of %s", assertion, law.mean())
                        .isEqualTo(Answer.PASS);
            }
        }
    }

    private static double[] thinned(double[] chain) {
        return IntStream.range(0, chain.length / 25)
                .mapToDouble(i -> chain[25 * i])
                .toArray();
    }
}

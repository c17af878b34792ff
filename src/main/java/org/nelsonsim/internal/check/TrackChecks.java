package org.nelsonsim.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.measured.CycleMoments;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Sample;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** The checks of measured tracks at the times that their repeats share. Each is over the repeats at one time. */
final class TrackChecks {
    /** The frames of one time count as independent down to this part of their number. */
    private static final double INDEPENDENT = 0.9;

    private final DataRun data;
    private final CycleMoments cycle;
    private final double falseAlarmRate;
    private final Units units;

    TrackChecks(DataRun data, double falseAlarmRate, Units units) {
        this.units = units;
        this.data = data;
        this.falseAlarmRate = falseAlarmRate;
        cycle = data.cycle();
    }

    private Sample sample(int index) {
        return cycle.samples().get(index);
    }

    List<Check> all() {
        IntPredicate paired = i -> cycle.pairs(i).moments().count() > 2
                && scatter(i) > 0
                && cycle.pairs(i).moments().otherVariance() > 0;
        return Stream.of(
                        test(
                                "variance",
                                AlarmShare.DATA_VARIANCE,
                                i -> sample(i).count() > 1,
                                i -> roundedVariance(
                                        sample(i).varianceTest(), sample(i).seenVariance()),
                                "The data have the right variance at every time",
                                i -> "The data have a variance of "
                                        + units.of(sample(i).variance(), 5, "m²") + " instead of "
                                        + units.of(sample(i).expectedVariance(), 5, "m²")),
                        test(
                                "mean",
                                AlarmShare.DATA_MEAN,
                                i -> !data.fit().parameters().contains(Parameter.CENTER),
                                i -> sample(i).meanTest(),
                                "The data have the right mean at every time",
                                i -> "The data are " + units.of(sample(i).miss(), 4, "m") + " from "
                                        + (sample(i).expectedMean() == 0 ? "the centre" : "their expected mean")),
                        test(
                                "covariance",
                                AlarmShare.DATA_COVARIANCE,
                                paired,
                                this::slopeTest,
                                "The tracks forget their first frame as they should",
                                i -> "The tracks keep " + Digits.brief(seenSlope(i), 4)
                                        + " of their first frame instead of " + Digits.brief(slope(i), 4)),
                        test(
                                "diffusion",
                                AlarmShare.DATA_DIFFUSION,
                                paired,
                                this::scatterTest,
                                "The tracks spread from their first frame as they should",
                                i -> "The tracks have spread from their first frame by a variance of "
                                        + units.of(seenScatter(i), 4, "m²") + " instead of "
                                        + units.of(scatter(i), 4, "m²")),
                        test(
                                "distribution",
                                AlarmShare.DATA_DISTRIBUTION,
                                cycle.distributions()::containsKey,
                                this::distributionTest,
                                "The data have the right distribution",
                                i -> "The data are not the Gaussian that they should be"))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Check> test(
            String name,
            AlarmShare share,
            IntPredicate applies,
            IntFunction<Significance> test,
            String passed,
            IntFunction<String> failed) {
        int[] indices = IntStream.range(
                        0, cycle.times().areShared() ? cycle.samples().size() : 0)
                .filter(i -> sample(i).effectiveCount()
                        >= INDEPENDENT * (double) sample(i).count())
                .filter(applies)
                .toArray();
        if (indices.length == 0) {
            return Optional.empty();
        }
        WorstTest worst = WorstTest.worst(
                share.family(falseAlarmRate, 1, indices.length),
                new Timeline(cycle.times().times(), 0),
                indices,
                test);
        return Optional.of(worst.check("data." + name, Group.AGREEMENT, passed, failed.apply(worst.record()), units));
    }

    /** A few rounded positions may agree exactly, so a variance within the last digit is no surprise. */
    private Significance roundedVariance(Significance test, double seen) {
        double rounding = data.frames().rounding();
        return test.score() < 0 && seen <= rounding * rounding / 4 ? Significance.ofScore(0) : test;
    }

    /** Of a frame against the first, as the camera sees both. */
    private double slope(int i) {
        Moments expected = cycle.pairs(i).expected();
        return expected.mean() / expected.otherMean();
    }

    /** The variance about that line. */
    private double scatter(int i) {
        return sample(i).expectedSeenVariance()
                - slope(i) * cycle.pairs(i).expected().mean();
    }

    private double seenSlope(int i) {
        Moments pairs = cycle.pairs(i).moments();
        return pairs.covariance() / pairs.otherVariance();
    }

    private double seenScatter(int i) {
        Moments pairs = cycle.pairs(i).moments();
        return Math.max(0, pairs.variance() - seenSlope(i) * pairs.covariance())
                * (double) (pairs.count() - 1)
                / (double) (pairs.count() - 2);
    }

    private Significance slopeTest(int i) {
        Moments pairs = cycle.pairs(i).moments();
        return Significance.ofEstimate(
                seenSlope(i),
                Range.of(slope(i)),
                Math.sqrt(scatter(i) / pairs.otherVariance() / (double) (pairs.count() - 1)));
    }

    private Significance scatterTest(int i) {
        double freedom = (double) (cycle.pairs(i).moments().count() - 2);
        return roundedVariance(Significance.ofVariance(seenScatter(i), Range.of(scatter(i)), freedom), seenScatter(i));
    }

    /** With no given centre the sample is moved to its own mean. That only makes the bound safer for a Gaussian. */
    private Significance distributionTest(int i) {
        double[] sorted = Objects.requireNonNull(cycle.distributions().get(i)).toArray();
        Arrays.sort(sorted);
        double middle = data.frames().centerGiven() ? 0 : sample(i).miss();
        double width = Math.sqrt(sample(i).expectedSeenVariance());
        double largest = KolmogorovDistance.ofContinuous(sorted, x -> Significance.normalBelow((x - middle) / width))
                .size();
        double allowed = InnovationChecks.roundingDistance(data.frames().rounding(), width);
        return Significance.ofDistance(Math.max(0, largest - allowed), sorted.length);
    }
}

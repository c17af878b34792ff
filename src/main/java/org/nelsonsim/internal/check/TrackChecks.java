package org.nelsonsim.internal.check;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.DataRun;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.scenario.ValidationSettings;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** The checks of one set of measured tracks. */
final class TrackChecks {
    private final DataRun data;
    private final Tracks tracks;
    private final ValidationSettings validation;

    TrackChecks(DataRun data, ValidationSettings validation) {
        this.data = data;
        this.validation = validation;
        tracks = data.tracks();
    }

    private Family family(AlarmShare share, int tests) {
        return share.family(validation.falseAlarmRate(), 1, tests);
    }

    List<Check> all() {
        List<Check> checks = new ArrayList<>();
        IntPredicate paired = i -> i > 0 && tracks.pairs(i).count() > 2 && scatter(i) > 0;
        test(
                        "variance",
                        family(AlarmShare.DATA_VARIANCE, tracks.times().length),
                        i -> data.count(i) > 1,
                        data::varianceTest,
                        "The data have the right variance at every time",
                        i -> "The data have a variance of "
                                + Digits.brief(tracks.positions(i).variance() - data.blur(), 5) + " instead of "
                                + Digits.brief(data.variance(i), 5))
                .ifPresent(checks::add);
        test(
                        "mean",
                        family(AlarmShare.DATA_MEAN, tracks.times().length),
                        i -> tracks.centerGiven(),
                        i -> Significance.ofEstimate(
                                tracks.positions(i).mean(),
                                Range.of(0),
                                Math.sqrt(data.expected(i) / (double) data.count(i))),
                        "The data stay centred",
                        i -> "The data are " + Digits.brief(tracks.positions(i).mean(), 4) + " from the centre")
                .ifPresent(checks::add);
        test(
                        "covariance",
                        family(AlarmShare.DATA_COVARIANCE, tracks.times().length),
                        paired,
                        i -> Significance.ofEstimate(
                                seenSlope(i),
                                Range.of(slope(i)),
                                Math.sqrt(scatter(i)
                                        / tracks.pairs(i).otherVariance()
                                        / (double) (tracks.pairs(i).count() - 1))),
                        "The tracks forget their first frame as they should",
                        i -> "The tracks keep " + Digits.brief(seenSlope(i), 4) + " of their first frame instead of "
                                + Digits.brief(slope(i), 4))
                .ifPresent(checks::add);
        test(
                        "diffusion",
                        family(AlarmShare.DATA_DIFFUSION, tracks.times().length),
                        paired,
                        i -> Significance.ofVariance(seenScatter(i), Range.of(scatter(i)), (double)
                                (tracks.pairs(i).count() - 2)),
                        "The tracks spread from their first frame as they should",
                        i -> "The tracks have spread from their first frame by a variance of "
                                + Digits.brief(seenScatter(i), 4) + " instead of " + Digits.brief(scatter(i), 4))
                .ifPresent(checks::add);
        test(
                        "distribution",
                        family(AlarmShare.DATA_DISTRIBUTION, tracks.samples().size()),
                        tracks.samples()::containsKey,
                        this::distributionTest,
                        "The data have the right distribution",
                        i -> "The data are not the Gaussian that they should be")
                .ifPresent(checks::add);
        checks.add(resolution());
        return checks;
    }

    private Optional<Check> test(
            String name,
            Family family,
            IntPredicate applies,
            IntFunction<Significance> test,
            String passed,
            IntFunction<String> failed) {
        int[] indices =
                IntStream.range(0, tracks.times().length).filter(applies).toArray();
        if (indices.length == 0) {
            return Optional.empty();
        }
        WorstTest worst = WorstTest.worst(family, new Timeline(tracks.times(), 0), indices, test);
        return Optional.of(worst.check("data." + name, passed, failed.apply(worst.record())));
    }

    /** Of a frame against the first, as the camera sees both. */
    private double slope(int i) {
        return data.memory(i) * data.variance(0) / data.expected(0);
    }

    /** The variance about that line. */
    private double scatter(int i) {
        return data.expected(i) - slope(i) * slope(i) * data.expected(0);
    }

    private double seenSlope(int i) {
        return tracks.pairs(i).covariance() / tracks.pairs(i).otherVariance();
    }

    private double seenScatter(int i) {
        Moments pairs = tracks.pairs(i);
        return Math.max(0, pairs.variance() - seenSlope(i) * pairs.covariance())
                * (double) (pairs.count() - 1)
                / (double) (pairs.count() - 2);
    }

    /** With no given centre the sample is moved to its own mean. That only makes the bound safer for a Gaussian. */
    private Significance distributionTest(int i) {
        double[] sorted = Objects.requireNonNull(tracks.samples().get(i)).toArray();
        Arrays.sort(sorted);
        double middle = tracks.centerGiven() ? 0 : tracks.positions(i).mean();
        double width = Math.sqrt(data.expected(i));
        double largest = KolmogorovDistance.ofContinuous(sorted, x -> Significance.normalBelow((x - middle) / width))
                .size();
        return Significance.ofDistance(largest, sorted.length);
    }

    private Check resolution() {
        IntToDoubleFunction errors =
                i -> (data.threshold() + EnsembleTests.POWER) * data.expected(i) / data.variance(i);
        IntToDoubleFunction reached = i -> errors.applyAsDouble(i) * EnsembleTests.standardError(data.count(i));
        int worst = IntStream.range(0, tracks.times().length)
                .boxed()
                .max(Comparator.comparingDouble(reached::applyAsDouble))
                .orElseThrow();
        double resolution = Digits.round(reached.applyAsDouble(worst));
        double wanted = validation.resolution();
        double needed = Digits.round(
                1
                        + 2
                                * StrictMath.pow(
                                        IntStream.range(0, tracks.times().length)
                                                        .mapToDouble(errors)
                                                        .max()
                                                        .orElseThrow()
                                                / wanted,
                                        2),
                2,
                RoundingMode.UP);
        double time = tracks.times()[worst];
        return Check.exact(
                "data.resolution",
                Group.AGREEMENT,
                resolution <= wanted ? Outcome.PASS : Outcome.INCONCLUSIVE,
                resolution,
                wanted,
                time,
                resolution <= wanted
                        ? "The data would show an error of " + Digits.percent(resolution)
                                + " in the variance nine times in ten."
                        : Digits.count(data.count(worst)) + " tracks at t = " + Digits.brief(time, 4) + " resolve "
                                + Digits.percent(resolution) + " of the variance, where " + Digits.percent(wanted)
                                + " is asked. " + Digits.exact(needed) + " tracks at every time would do.");
    }
}

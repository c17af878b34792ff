package org.nelsonsim.internal.run;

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
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Family;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Holds tracks that were made elsewhere against the variance equation. The camera's error is added to what is expected. */
public final class DataRun {
    private final Tracks tracks;
    private final Plan plan;
    private final double blur;
    private final double[] variance;
    private final double[] memory;

    /** The index of each of the tracks' times among the records. */
    private final int[] records;

    DataRun(Tracks tracks, Plan plan) {
        this.tracks = tracks;
        this.plan = plan;
        double[] timeline = plan.timeline().times();
        blur = tracks.localisationError() * tracks.localisationError();
        records = Arrays.stream(tracks.times())
                .mapToInt(time -> Sorted.floor(
                        timeline,
                        time + Timeline.sameTime(plan.scenario().protocol().duration())))
                .toArray();
        variance = Arrays.stream(records)
                .mapToDouble(record -> plan.classical().variance().after(timeline[record]))
                .toArray();
        Schedule relaxation = plan.classical().relaxation();
        memory = Arrays.stream(records)
                .mapToDouble(record ->
                        StrictMath.exp(relaxation.after(timeline[records[0]]) - relaxation.after(timeline[record])))
                .toArray();
    }

    public Tracks tracks() {
        return tracks;
    }

    /** At each record, less the camera's own; NaN where there are no data. */
    public double[] variances() {
        return series(i -> tracks.positions(i).variance() - blur);
    }

    public double[] standardErrors() {
        return series(i -> tracks.positions(i).variance() * AlarmBudget.standardError(count(i)));
    }

    public double[] counts() {
        return series(i -> (double) count(i));
    }

    /** The score of the variance's test, which fails beyond {@link #threshold()}. */
    public double[] scores() {
        return series(i -> count(i) < 2 ? Double.NaN : varianceTest(i).score());
    }

    public double threshold() {
        return family(0.4, records.length).threshold();
    }

    /** The variance that the camera should see at one of the tracks' times. */
    public double expected(int index) {
        return variance[index] + blur;
    }

    private double[] series(IntToDoubleFunction value) {
        double[] series = new double[plan.timeline().size()];
        Arrays.fill(series, Double.NaN);
        IntStream.range(0, records.length).forEach(i -> series[records[i]] = value.applyAsDouble(i));
        return series;
    }

    private long count(int index) {
        return tracks.positions(index).count();
    }

    private Family family(double share, int tests) {
        return new Family(plan.scenario().validation().falseAlarmRate(), share, tests);
    }

    private Significance varianceTest(int i) {
        return Significance.ofVariance(tracks.positions(i).variance(), Range.of(expected(i)), (double) (count(i) - 1));
    }

    List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        IntPredicate paired = i -> i > 0 && tracks.pairs(i).count() > 2 && scatter(i) > 0;
        test(
                        "variance",
                        family(0.4, records.length),
                        i -> count(i) > 1,
                        this::varianceTest,
                        "The data have the right variance at every time",
                        i -> "The data have a variance of "
                                + Digits.brief(tracks.positions(i).variance() - blur, 5) + " instead of "
                                + Digits.brief(variance[i], 5))
                .ifPresent(checks::add);
        test(
                        "mean",
                        family(0.1, records.length),
                        i -> tracks.centerGiven(),
                        i -> Significance.ofEstimate(
                                tracks.positions(i).mean(), Range.of(0), Math.sqrt(expected(i) / (double) count(i))),
                        "The data stay centred",
                        i -> "The data are " + Digits.brief(tracks.positions(i).mean(), 4) + " from the centre")
                .ifPresent(checks::add);
        test(
                        "covariance",
                        family(0.2, records.length),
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
                        family(0.2, records.length),
                        paired,
                        i -> Significance.ofVariance(seenScatter(i), Range.of(scatter(i)), (double)
                                (tracks.pairs(i).count() - 2)),
                        "The tracks spread from their first frame as they should",
                        i -> "The tracks have spread from their first frame by a variance of "
                                + Digits.brief(seenScatter(i), 4) + " instead of " + Digits.brief(scatter(i), 4))
                .ifPresent(checks::add);
        test(
                        "distribution",
                        family(0.1, tracks.samples().size()),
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
        int[] indices = IntStream.range(0, records.length).filter(applies).toArray();
        if (indices.length == 0) {
            return Optional.empty();
        }
        Finding finding = Finding.worst(family, new Timeline(tracks.times(), 0), indices, test);
        return Optional.of(finding.check("data." + name, passed, failed.apply(finding.record())));
    }

    /** Of a frame against the first, as the camera sees both. */
    private double slope(int i) {
        return memory[i] * variance[0] / expected(0);
    }

    /** The variance about that line. */
    private double scatter(int i) {
        return expected(i) - slope(i) * slope(i) * expected(0);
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
        double width = Math.sqrt(expected(i));
        double largest = KolmogorovDistance.ofContinuous(sorted, x -> Significance.normalBelow((x - middle) / width))
                .size();
        return Significance.ofDistance(largest, sorted.length);
    }

    private Check resolution() {
        IntToDoubleFunction errors = i -> (threshold() + AlarmBudget.POWER) * expected(i) / variance[i];
        IntToDoubleFunction reached = i -> errors.applyAsDouble(i) * AlarmBudget.standardError(count(i));
        int worst = IntStream.range(0, records.length)
                .boxed()
                .max(Comparator.comparingDouble(reached::applyAsDouble))
                .orElseThrow();
        double resolution = Digits.round(reached.applyAsDouble(worst));
        double wanted = plan.scenario().validation().resolution();
        double needed = Digits.round(
                1
                        + 2
                                * StrictMath.pow(
                                        IntStream.range(0, records.length)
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
                        : Digits.count(count(worst)) + " tracks at t = " + Digits.brief(time, 4) + " resolve "
                                + Digits.percent(resolution) + " of the variance, where " + Digits.percent(wanted)
                                + " is asked. " + Digits.exact(needed) + " tracks at every time would do.");
    }
}

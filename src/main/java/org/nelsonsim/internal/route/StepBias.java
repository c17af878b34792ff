package org.nelsonsim.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.validate.Range;

/**
 * The error of a step, from two ensembles on shared Brownian paths, at the step and at half of it. It is a multiple of
 * their difference. Errors are those of the kept paths' differences.
 */
public final class StepBias {
    /** The least standard errors of a difference that chance does not explain at any of some hundred records. */
    private static final double CERTAIN = 4;

    private final MeasuredPaths paths;
    private final List<PositionRecording.Window> bounds;
    private final Timeline timeline;
    private final PositionStatistics whole;
    private final PositionStatistics halved;
    private final double multiple;
    private final List<Gap> variances = new ArrayList<>();
    private final List<Gap> means = new ArrayList<>();
    private final List<Gap> losses = new ArrayList<>();

    /** An estimate of the size of a bias, and its standard error. */
    public record Gap(double size, double error) {
        /** What is allowed for. */
        public double margin() {
            return size + 2 * error;
        }

        Gap withErrorOver(double least) {
            return new Gap(size, Math.max(error, least));
        }

        double certain() {
            return size - CERTAIN * error;
        }
    }

    StepBias(
            MeasuredPaths paths,
            List<PositionRecording.Window> bounds,
            Timeline timeline,
            PositionStatistics whole,
            PositionStatistics halved) {
        this.paths = paths;
        this.bounds = bounds;
        this.timeline = timeline;
        this.whole = whole;
        this.halved = halved;
        // An error of order p is 2ᵖ/(2ᵖ − 1) times its change. No more than order 1 is relied on.
        multiple = Math.max(2, 1 / (1 - StrictMath.pow(2, -paths.weakOrder())));
        IntStream.range(0, timeline.size()).forEach(this::measure);
    }

    private void measure(int record) {
        double mean = paths.history().mean(record) - paths.frame()[record];
        double variance = paths.history().variance(record);
        double share = Math.max(1, (double) whole.count(record)) / (double) whole.count();
        DoublePredicate lost = x -> !bounds.isEmpty() && bounds.get(record).excludes(x);
        // The kept paths may hold none of the few that are inside at one step and outside at the other.
        double fewer = Math.abs((double) (whole.count(record) - halved.count(record)));
        double unseen = Math.min(
                (double) (whole.count() - whole.count(record)),
                (double) whole.count() / whole.paths().size());
        double least = multiple * Math.sqrt(Math.max(fewer, unseen)) / (double) whole.count();
        double edge = bounds.isEmpty()
                ? 0
                : Math.max(
                        bounds.get(record).to() - mean,
                        mean - bounds.get(record).from());
        variances.add(gap(
                        whole.variance(record) - halved.variance(record),
                        0,
                        record,
                        x -> lost.test(x) ? 0 : ((x - mean) * (x - mean) - variance) / share)
                .withErrorOver(least * edge * edge / share));
        means.add(gap(whole.mean(record) - halved.mean(record), 0, record, x -> lost.test(x) ? 0 : (x - mean) / share)
                .withErrorOver(least * edge / share));
        losses.add(gap(fewer / (double) whole.count(), 0, record, x -> lost.test(x) ? 1 : 0)
                .withErrorOver(least));
    }

    private Gap gap(double difference, int component, int record, DoubleUnaryOperator quantity) {
        List<double[]> one = component == 0 ? whole.paths() : whole.paths(component);
        List<double[]> other = component == 0 ? halved.paths() : halved.paths(component);
        double[] gaps = IntStream.range(0, one.size())
                .mapToDouble(path ->
                        quantity.applyAsDouble(one.get(path)[record]) - quantity.applyAsDouble(other.get(path)[record]))
                .toArray();
        return new Gap(
                multiple * Math.abs(difference),
                multiple * Math.sqrt(Moments.of(gaps, gaps, gaps.length).variance() / (double) whole.count()));
    }

    /** Of the mean of a functional that is a function of its component's last value alone. */
    public Gap ofFunctional(int index) {
        PositionRecording.Functional functional = paths.functionals().get(index);
        return gap(
                whole.functional(index).mean() - halved.functional(index).mean(),
                functional.component(),
                functional.record(),
                value -> functional.value().of(0, value, 0));
    }

    /** The largest bias of a variance, a mean or a loss that is surely there, in standard errors of so many paths. */
    double certain(long trajectories) {
        return largest(record -> {
            double inside = inside(record);
            double lossError =
                    Math.sqrt(Math.max(inside * (1 - inside), 1 / (double) trajectories) / (double) trajectories);
            return Math.max(
                    inErrors(record, trajectories, Gap::certain),
                    losses.get(record).certain() / lossError);
        });
    }

    /** The largest that is allowed for in a variance or a mean, in the same units. */
    double allowed(long trajectories) {
        return largest(record -> inErrors(record, trajectories, Gap::margin));
    }

    private double inErrors(int record, long trajectories, ToDoubleFunction<Gap> part) {
        double variance = paths.history().variance(record);
        return Math.sqrt((double) trajectories * inside(record))
                * Math.max(
                        part.applyAsDouble(variances.get(record))
                                / variance
                                / Math.sqrt(paths.history().kurtosis(record) - 1),
                        part.applyAsDouble(means.get(record)) / Math.sqrt(variance));
    }

    /** The largest error that is allowed for: of a variance, relative, or of a mean, in widths. */
    double relative() {
        return RouteResult.TOLERANCE
                + largest(record -> Math.max(
                        variances.get(record).margin() / paths.history().variance(record),
                        means.get(record).margin() / Math.sqrt(paths.history().variance(record))));
    }

    private double largest(IntToDoubleFunction measure) {
        double largest =
                IntStream.range(0, timeline.size()).mapToDouble(measure).max().orElseThrow();
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : Math.max(0, largest);
    }

    private double inside(int record) {
        return paths.window().map(window -> window.inside()[record]).orElse(1.0);
    }

    /** The shares outside the window that a correct ensemble may have. */
    Range lost(int record) {
        return Range.of(1 - inside(record)).widened(losses.get(record).margin() + RouteResult.TOLERANCE);
    }

    EnsembleTarget target(long trajectories) {
        PositionHistory history = paths.history();
        double[] variance = IntStream.range(0, timeline.size())
                .mapToDouble(history::variance)
                .toArray();
        double[] frame = paths.frame();
        return new EnsembleTarget(
                variance,
                IntStream.range(0, timeline.size())
                        .mapToDouble(history::kurtosis)
                        .toArray(),
                record -> Range.of(variance[record])
                        .widened(Math.min(
                                variances.get(record).margin() + RouteResult.TOLERANCE * variance[record],
                                0.99 * variance[record])),
                record -> Range.of(history.mean(record) - frame[record])
                        .widened(means.get(record).margin() + RouteResult.TOLERANCE * Math.sqrt(variance[record])),
                record -> multiple * distance(Arrays.binarySearch(timeline.snapshots(), record)),
                relative(),
                certain(trajectories));
    }

    /** Kolmogorov's, between histograms whose totals may differ. */
    private double distance(int snapshot) {
        Bins one = whole.histogram(snapshot);
        Bins other = halved.histogram(snapshot);
        double gap = 0;
        double largest = 0;
        for (int bin = -1; bin < one.bins(); bin++) {
            gap += (double) one.count(bin) / (double) one.total() - (double) other.count(bin) / (double) other.total();
            largest = Math.max(largest, Math.abs(gap));
        }
        return largest;
    }
}

package org.nelsonsim.internal.check;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleDesign;
import org.nelsonsim.internal.route.EnsemblePlan;
import org.nelsonsim.internal.route.EnsembleReference;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.internal.route.ExpectedMoments;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Holds one ensemble against the process that it should follow. Every interval is widened by the scheme's bias. */
final class EnsembleChecks {
    private final Scenario scenario;
    private final Optional<WaveRun> wave;
    private final EnsembleRun run;
    private final EnsembleDesign plan;
    private final Timeline timeline;
    private final PositionStatistics statistics;

    private final String subject;

    EnsembleChecks(Results results, EnsembleRun run) {
        scenario = results.scenario();
        wave = results.one(WaveRun.class);
        this.run = run;
        plan = run.plan();
        timeline = results.timeline();
        statistics = run.statistics();

        subject = "The " + run.route().title();
    }

    List<Check> all() {
        Check resolution = resolution();
        List<Check> checks = new ArrayList<>();
        OptionalInt lost = IntStream.range(0, timeline.size())
                .filter(record -> !Double.isFinite(statistics.squares(record)))
                .findFirst();
        if (lost.isPresent()) {
            double time = timeline.times()[lost.getAsInt()];
            checks.add(Check.exact(
                    name("finite"),
                    Group.AGREEMENT,
                    Outcome.FAIL,
                    Double.NaN,
                    Double.NaN,
                    time,
                    subject + " has paths that are not finite at t = " + Digits.brief(time, 4) + "."));
        } else {
            checks.add(variance());
            checks.add(mean());
            run.forecast()
                    .filter(forecast -> run.reference().isPresent())
                    .map(this::equation)
                    .ifPresent(checks::add);
            run.forecast()
                    .filter(forecast -> timeline.size() > 1)
                    .map(this::covariance)
                    .ifPresent(checks::add);
            checks.add(distribution());
            run.reference().flatMap(EnsembleReference::lost).map(this::loss).ifPresent(checks::add);
            Independence.betweenBlocks(run, plan.budget()).ifPresent(checks::add);
        }
        // An unstable step, or a coarse wave as the guide, could explain anything.
        if (!(run.target().bias() < 1e6)) {
            checks.replaceAll(check -> check.undecided(resolution.message()));
        }
        wave.flatMap(WaveRun::error)
                .filter(error -> run.route().is(Route.NELSON))
                .map(DiscretisationError::message)
                .or(() -> run.reference().flatMap(EnsembleReference::doubt))
                .ifPresent(doubt -> checks.replaceAll(check -> check.undecided(doubt)));
        checks.add(resolution);
        return checks;
    }

    private Check variance() {
        WorstTest worst = WorstTest.worst(
                plan.budget().variance(),
                timeline,
                records(0),
                record -> Significance.ofVariance(
                        statistics.variance(record), run.expected(record), run.degrees(record)));
        return worst.check(
                name("variance"),
                subject + " has the right variance at every time",
                subject + " has a variance of "
                        + instead(
                                statistics.variance(worst.record()),
                                run.target().variance()[worst.record()]));
    }

    private Check mean() {
        WorstTest worst = WorstTest.worst(plan.budget().mean(), timeline, records(0), record -> {
            double variance = run.expected(record).high();
            return Significance.ofEstimate(
                    statistics.mean(record),
                    run.target().means().apply(record),
                    Math.sqrt(variance / (double) statistics.count(record)));
        });
        return worst.check(
                name("mean"),
                subject + " has the right mean",
                subject + " has a mean of "
                        + instead(
                                run.frame(worst.record()) + statistics.mean(worst.record()),
                                run.frame(worst.record())
                                        + run.target()
                                                .means()
                                                .apply(worst.record())
                                                .nearest(0)));
    }

    /**
     * What infinitely many paths would show is known: the forecast variance, and a mean of 0 in their frame. So a fault in
     * their equation shows even where it is far below the sampling error.
     */
    private Check equation(ExpectedMoments forecast) {
        double largest = 0;
        int worst = 0;
        for (int record = 0; record < timeline.size() && !Double.isNaN(largest); record++) {
            double variance = run.target().variance()[record];
            double gap = Math.max(
                    Math.abs(forecast.variance()[record] / variance - 1),
                    Math.abs(run.target().means().apply(record).nearest(0)) / Math.sqrt(variance));
            if (!(gap <= largest)) {
                largest = gap;
                worst = record;
            }
        }
        double time = timeline.times()[worst];
        boolean agree = largest <= RouteResult.TOLERANCE;
        return Check.exact(
                name("equation"),
                Group.AGREEMENT,
                agree ? Outcome.PASS : Outcome.FAIL,
                largest,
                RouteResult.TOLERANCE,
                time,
                subject
                        + (agree
                                ? " follows an equation whose mean and variance are right within "
                                        + Digits.brief(largest, 2) + "."
                                : " follows an equation whose mean or variance is off by " + Digits.percent(largest)
                                        + " at t = " + Digits.brief(time, 4) + ", where "
                                        + Digits.percent(RouteResult.TOLERANCE) + " is allowed."));
    }

    /** Given the starts, the slope of x(t) against x(0) is exactly normal. */
    private Check covariance(ExpectedMoments forecast) {
        WorstTest worst = WorstTest.worst(plan.budget().covariance(), timeline, records(1), record -> {
            double slack = run.slack() * Math.sqrt(forecast.variance()[record] / forecast.variance()[0]);
            Range expected = Range.spanning(forecast.memory()[record], forecast.schemeMemory()[record])
                    .widened(slack);
            return Significance.ofEstimate(
                    statistics.memory(record),
                    expected,
                    Math.sqrt(Math.max(0, forecast.scatter(record)) / statistics.squares(0)));
        });
        return worst.check(
                name("covariance"),
                subject + " forgets its start as the analogy says",
                subject + " has a covariance with its start, over the start's variance, of "
                        + instead(statistics.memory(worst.record()), forecast.memory()[worst.record()]));
    }

    /** A finite well has no forecast, so this takes the covariance's share of the false alarms. */
    private Check loss(IntFunction<Range> shares) {
        long count = statistics.count();
        WorstTest worst = WorstTest.worst(
                plan.budget().covariance(),
                timeline,
                records(0),
                record -> BinomialTest.of(count - statistics.count(record), count, shares.apply(record)));
        double seen = 1 - (double) statistics.count(worst.record()) / (double) count;
        return worst.check(
                name("loss"),
                subject + " has the right share of its paths outside the window",
                subject + " has a share of its paths outside the window of "
                        + instead(seen, shares.apply(worst.record()).nearest(seen)));
    }

    private Check distribution() {
        WorstTest worst = WorstTest.worst(plan.budget().distribution(), timeline, timeline.snapshots(), record -> {
            double bias = run.target().distanceMargin().applyAsDouble(record) + RouteResult.TOLERANCE / 4;
            return Significance.ofDistance(Math.max(0, distance(record) - bias), statistics.count(record));
        });
        return worst.check(
                name("distribution"),
                subject + " has the right distribution at the start, at the end and after the hold",
                subject + " has a cumulative distribution that is off by " + Digits.brief(distance(worst.record()), 3));
    }

    /** Kolmogorov's distance at the bins' edges: from the grid's |ψ|² where there is a sound one, or else the Gaussian's. */
    private double distance(int record) {
        int snapshot = Arrays.binarySearch(timeline.snapshots(), record);
        double width = Math.sqrt(run.target().variance()[record]);
        DoubleUnaryOperator below = wave.filter(evolved -> evolved.error().isEmpty()
                        && scenario.ensemble().startVariance().isEmpty())
                .<DoubleUnaryOperator>map(
                        evolved -> evolved.history().snapshots().get(snapshot)::below)
                .or(() -> run.reference().map(known -> known.below().apply(record)))
                .orElse(position -> Significance.normalBelow(position / width));
        return KolmogorovDistance.ofHistogram(statistics.histogram(snapshot), below)
                .size();
    }

    /** A pass must mean something: the run has to be able to see an error, and its own step must not drown one. */
    private Check resolution() {
        double wanted = scenario.validation().resolution();
        double bias = run.target().certainBias();
        double allowed = run.target().bias();
        boolean biasIsExact = run.forecast().isPresent();
        boolean fixedStep = scenario.ensemble().dt().isPresent();
        List<String> faults = new ArrayList<>();
        if (bias > 1
                || (fixedStep
                        && run.resolution() > wanted
                        && plan.budget()
                                        .resolution(
                                                run.relativeError(), EnsemblePlan.AUTOMATIC_BIAS * run.relativeError())
                                <= wanted)) {
            faults.add("The step is too coarse: "
                    + (allowed < 1e6
                            ? "it biases the variance by up to " + Digits.percent(allowed) + ", which is "
                                    + Digits.brief(bias, 2) + " standard errors"
                            : "the scheme is unstable")
                    + ". ensemble.dt = "
                    + Digits.brief(
                            biasIsExact
                                    ? plan.stepThatWouldDo()
                                    : Digits.round(
                                            Math.min(
                                                    plan.stepThatWouldDo(),
                                                    0.2 * plan.grid().largestStep() / Math.max(1, Math.min(1e3, bias))),
                                            1,
                                            RoundingMode.DOWN))
                    + " would do.");
        }
        double needed = biasIsExact
                ? plan.budget().trajectoriesFor(wanted, EnsemblePlan.AUTOMATIC_BIAS)
                : Digits.round(
                        1.1 * (double) statistics.count() * StrictMath.pow(run.resolution() / wanted, 2),
                        2,
                        RoundingMode.UP);
        if (run.resolution() > wanted && (faults.isEmpty() || needed > (double) statistics.count())) {
            faults.add(Digits.count(statistics.count()) + " trajectories resolve " + Digits.percent(run.resolution())
                    + " of the variance, where " + Digits.percent(wanted) + " is asked. ensemble.trajectories = "
                    + Digits.exact(needed) + (fixedStep ? " with the automatic step" : "") + " would do.");
        }
        if (faults.isEmpty() && run.reference().isPresent()) {
            meanFault().ifPresent(faults::add);
        }
        String message = faults.isEmpty()
                ? subject + " would catch an error of " + Digits.percent(run.resolution())
                        + " in the variance"
                        + (run.reference().isPresent()
                                ? ", or of " + Digits.percent(meanResolution()) + " of a width in the mean,"
                                : "")
                        + " nine times in ten."
                : String.join(" ", faults);
        return Check.exact(
                name("resolution"),
                Group.AGREEMENT,
                faults.isEmpty() ? Outcome.PASS : Outcome.INCONCLUSIVE,
                run.resolution(),
                wanted,
                Double.NaN,
                message);
    }

    /** In widths, how far the step may move the mean. A measured margin lies on both sides of it, and a known bias on one. */
    private double meanBias() {
        return Arrays.stream(records(0))
                        .mapToDouble(record -> {
                            Range means = run.target().means().apply(record);
                            return (means.high() - means.low())
                                    / Math.sqrt(run.target().variance()[record]);
                        })
                        .max()
                        .orElseThrow()
                / (run.forecast().isPresent() ? 1 : 2);
    }

    /** The error of the mean, in widths, that this run would catch nine times in ten. */
    private double meanResolution() {
        return Digits.round(
                (plan.budget().mean().threshold() + EnsembleTests.POWER) / Math.sqrt((double) statistics.count())
                        + meanBias());
    }

    /** A step that suits the variance may still lose the mean, where the trap moves by many widths. */
    private Optional<String> meanFault() {
        double wanted = scenario.validation().resolution();
        double errors = meanBias() * Math.sqrt((double) statistics.count());
        if (run.forecast().isPresent() && errors > 1) {
            return Optional.of("The step is too coarse: it biases the mean by up to " + Digits.percent(meanBias())
                    + " of a width, which is " + Digits.brief(errors, 2) + " standard errors. ensemble.dt = "
                    + Digits.brief(plan.stepThatWouldDo()) + " would do.");
        }
        if (meanResolution() <= wanted) {
            return Optional.empty();
        }
        double needed = 1.1 * (double) statistics.count() * StrictMath.pow(meanResolution() / wanted, 2);
        return Optional.of(Digits.count(statistics.count()) + " trajectories resolve the mean to "
                + Digits.percent(meanResolution()) + " of a width, where " + Digits.percent(wanted)
                + " is asked. Take ensemble.trajectories = " + Digits.exact(Digits.round(needed, 2, RoundingMode.UP))
                + (scenario.ensemble().dt().isPresent() ? " and the automatic step." : "."));
    }

    private int[] records(int first) {
        return IntStream.range(first, timeline.size()).toArray();
    }

    private String name(String check) {
        return run.route() + "." + check;
    }

    private static String instead(double observed, double expected) {
        return Digits.brief(observed, 5) + " instead of " + Digits.brief(expected, 5);
    }
}

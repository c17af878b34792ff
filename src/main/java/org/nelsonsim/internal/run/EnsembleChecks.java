package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.statistics.KolmogorovDistance;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Holds one ensemble against the process that it should follow. Every interval is widened by the scheme's bias. */
final class EnsembleChecks {
    private final Evidence evidence;
    private final EnsembleRun run;
    private final EnsemblePlan plan;
    private final Timeline timeline;
    private final PositionStatistics tally;

    private final String subject;

    EnsembleChecks(Evidence evidence, EnsembleRun run) {
        this.evidence = evidence;
        this.run = run;
        plan = evidence.plan().ensembles().orElseThrow();
        timeline = evidence.plan().timeline();
        tally = run.tally();

        subject = "The " + run.route().title();
    }

    List<Check> all() {
        Check resolution = resolution();
        List<Check> checks = new ArrayList<>();
        OptionalInt lost = IntStream.range(0, timeline.size())
                .filter(record -> !Double.isFinite(tally.squares(record)))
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
                    .filter(forecast -> timeline.size() > 1)
                    .map(this::covariance)
                    .ifPresent(checks::add);
            checks.add(distribution());
            IndependenceChecks.betweenBlocks(run, plan.budget()).ifPresent(checks::add);
        }
        // An unstable step, or a coarse wave as the guide, could explain anything.
        if (!(run.target().bias() < 1e6)) {
            checks.replaceAll(check -> check.undecided(resolution.message()));
        }
        evidence.waveShortfall()
                .filter(shortfall -> run.route() == Route.NELSON)
                .ifPresent(shortfall -> checks.replaceAll(check -> check.undecided(shortfall.message())));
        checks.add(resolution);
        return checks;
    }

    private Check variance() {
        Finding finding = Finding.worst(
                plan.budget().variance(),
                timeline,
                records(0),
                record -> Significance.ofVariance(tally.variance(record), run.expected(record), run.degrees(record)));
        return finding.check(
                name("variance"),
                subject + " has the right variance at every time",
                subject + " has a variance of "
                        + instead(tally.variance(finding.record()), run.target().variance()[finding.record()]));
    }

    private Check mean() {
        Finding finding = Finding.worst(plan.budget().mean(), timeline, records(0), record -> {
            double variance = run.expected(record).high();
            return Significance.ofEstimate(
                    tally.mean(record),
                    run.target().means().apply(record),
                    Math.sqrt(variance / (double) tally.count()));
        });
        return finding.check(
                name("mean"),
                subject + " has the right mean",
                subject + " has a mean of "
                        + instead(
                                tally.mean(finding.record()),
                                run.target().means().apply(finding.record()).nearest(0)));
    }

    /** Given the starts, the slope of x(t) against x(0) is exactly normal. */
    private Check covariance(Forecast forecast) {
        Finding finding = Finding.worst(plan.budget().covariance(), timeline, records(1), record -> {
            double slack = run.slack() * Math.sqrt(forecast.variance()[record] / forecast.variance()[0]);
            Range expected = Range.spanning(forecast.memory()[record], forecast.schemeMemory()[record])
                    .widened(slack);
            return Significance.ofEstimate(
                    tally.memory(record),
                    expected,
                    Math.sqrt(Math.max(0, forecast.scatter(record)) / tally.squares(0)));
        });
        return finding.check(
                name("covariance"),
                subject + " forgets its start as the analogy says",
                subject + " has a covariance with its start, over the start's variance, of "
                        + instead(tally.memory(finding.record()), forecast.memory()[finding.record()]));
    }

    private Check distribution() {
        Finding finding = Finding.worst(plan.budget().distribution(), timeline, timeline.snapshots(), record -> {
            double bias = run.target().distanceMargin().applyAsDouble(record) + DeterministicChecks.TOLERANCE / 4;
            return Significance.ofDistance(Math.max(0, distance(record) - bias), tally.count());
        });
        return finding.check(
                name("distribution"),
                subject + " has the right distribution at the start, at the end and after the hold",
                subject + " has a cumulative distribution that is off by "
                        + Digits.brief(distance(finding.record()), 3));
    }

    /** Kolmogorov's distance at the bins' edges: from the grid's |ψ|² where there is a sound one, or else the Gaussian's. */
    private double distance(int record) {
        int snapshot = Arrays.binarySearch(timeline.snapshots(), record);
        double width = Math.sqrt(run.target().variance()[record]);
        DoubleUnaryOperator below = evidence.wave()
                .filter(wave -> wave.shortfall().isEmpty()
                        && evidence.plan().scenario().ensemble().startVariance().isEmpty())
                .<DoubleUnaryOperator>map(wave -> wave.history().snapshots().get(snapshot)::below)
                .orElse(position -> Significance.normalBelow(position / width));
        return KolmogorovDistance.ofHistogram(tally.histogram(snapshot), below).size();
    }

    /** A pass must mean something: the run has to be able to see an error, and its own step must not drown one. */
    private Check resolution() {
        double wanted = evidence.plan().scenario().validation().resolution();
        double bias = run.target().certainBias();
        double allowed = run.target().bias();
        boolean gaussian = evidence.plan().scenario().departure().isGaussian();
        boolean fixedStep = evidence.plan().scenario().ensemble().dt().isPresent();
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
                            gaussian
                                    ? plan.stepThatWouldDo()
                                    : Digits.round(
                                            Math.min(
                                                    plan.stepThatWouldDo(),
                                                    0.2 * plan.grid().largestStep() / Math.max(1, Math.min(1e3, bias))),
                                            1,
                                            RoundingMode.DOWN))
                    + " would do.");
        }
        double needed = gaussian
                ? plan.budget().trajectoriesFor(wanted, EnsemblePlan.AUTOMATIC_BIAS)
                : Digits.round(
                        1.1 * (double) tally.count() * StrictMath.pow(run.resolution() / wanted, 2),
                        2,
                        RoundingMode.UP);
        if (run.resolution() > wanted && (faults.isEmpty() || needed > (double) tally.count())) {
            faults.add(Digits.count(tally.count()) + " trajectories resolve " + Digits.percent(run.resolution())
                    + " of the variance, where " + Digits.percent(wanted) + " is asked. ensemble.trajectories = "
                    + Digits.exact(needed) + (fixedStep ? " with the automatic step" : "") + " would do.");
        }
        String message = faults.isEmpty()
                ? subject + " would catch an error of " + Digits.percent(run.resolution())
                        + " in the variance nine times in ten."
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

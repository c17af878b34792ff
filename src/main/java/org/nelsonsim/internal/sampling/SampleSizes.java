package org.nelsonsim.internal.sampling;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Significance;

/** How many paths a run takes, and how large a step error it accepts, as far as a pilot tells. */
final class SampleSizes {
    static final long DEFAULT_PATHS = 100_000;
    static final long LEAST_PATHS = 2;
    static final long MOST_PATHS = 1_000_000_000_000L;

    /** Path steps of one state that take some ten seconds. A default size is lowered to stay within them. */
    private static final double USUAL_WORK = 5e8;

    /** A skewed or rare observable gets this many paths for each unit of its kurtosis, up to a limit. */
    private static final double PATHS_PER_KURTOSIS = 1000;

    private static final double MOST_PATHS_FOR_TAILS = 2e6;

    /** Of the precision, the sampling error takes this share, and the step error that one: 0.85² + 0.5² &lt; 1. */
    private static final double SAMPLING_SHARE = 0.85;

    private static final double STEP_SHARE = 0.5;

    private final EquationProblem problem;
    private final StepSchedule schedule;
    private final PathStatistics pilot;
    private final List<Quantity> quantities = new ArrayList<>();
    private final IdentityHashMap<Quantity, Scales> scales = new IdentityHashMap<>();

    /**
     * @param resolving the standard error at which a check reaches its resolution
     * @param negligible a step error that is not worth reducing, however faint the noise
     */
    private record Scales(double scatter, double size, double resolving, double negligible) {}

    SampleSizes(EquationProblem problem, StepSchedule schedule, PathStatistics pilot) {
        this.problem = problem;
        this.schedule = schedule;
        this.pilot = pilot;
        for (int i = 0; i < problem.observables().size(); i++) {
            Quantity curve = Quantity.curve(problem, i, schedule.records());
            quantities.add(curve);
            // The mean time of a rare passage is dear, so it sets the size only where it is asked for.
            double least = curve.observable().expectedTime().isPresent() ? 2.0 / (double) pilot.paths() : 0.01;
            if (curve.isShare()
                    && pilot.unfinished(i) < 1e-3
                    && curve.meanTime().share(pilot) >= least) {
                quantities.add(curve.meanTime());
            }
        }
        // A check needs its threshold, 1.3 errors more for its power, and twice the bound on the step's error.
        double tests = 3.0 * quantities.size() * schedule.records();
        double errors = 1.1 * Significance.threshold(problem.settings().falseAlarmRate() / tests) + 8;
        for (Quantity quantity : quantities) {
            double deviation = quantity.largest(
                    slot -> pilot.sample(quantity.index(), slot).deviation());
            double size = quantity.size(pilot);
            scales.put(
                    quantity,
                    new Scales(
                            quantity.largest(slot -> quantity.scatter(pilot, slot)),
                            size,
                            quantity.resolution(problem.settings(), deviation, size) / Digits.round(errors),
                            Quantity.ROUNDING * size
                                    + 1e-7
                                            * quantity.largest(slot -> Math.abs(pilot.sample(quantity.index(), slot)
                                                            .mean()
                                                    - pilot.sample(quantity.index(), quantity.first())
                                                            .mean()))));
        }
    }

    static boolean hasPrecision(EquationProblem problem) {
        return problem.observables().stream()
                .anyMatch(observable -> observable.precision().isPresent());
    }

    static boolean isRandom(EquationProblem problem) {
        return problem.states().stream()
                .anyMatch(state -> state.spread() > 0 || !state.noise().isEmpty());
    }

    List<Quantity> quantities() {
        return quantities;
    }

    private Scales scales(Quantity quantity) {
        return Objects.requireNonNull(scales.get(quantity));
    }

    /** The work of one path at a level, in steps of one state. */
    double cost(int level) {
        return (double) schedule.steps(level)
                * Math.max(0.01, pilot.activity())
                * Math.max(1, problem.states().size() / 1.5);
    }

    /** The largest standard error that meets the resolution, and the precision. */
    double neededError(Quantity quantity, int slot) {
        return Math.min(scales(quantity).resolving(), SAMPLING_SHARE * precision(quantity, slot));
    }

    private static double precision(Quantity quantity, int slot) {
        return slot == quantity.end() && !quantity.isTime()
                ? quantity.observable().precision().orElse(Double.POSITIVE_INFINITY)
                : Double.POSITIVE_INFINITY;
    }

    /** The paths of a run on a single level. */
    long paths(int level) {
        if (problem.settings().trajectories().isPresent()) {
            return problem.settings().trajectories().getAsLong();
        }
        if (!isRandom(problem)) {
            return LEAST_PATHS;
        }
        double usual = Math.max(hasPrecision(problem) ? 0 : (double) DEFAULT_PATHS, pathsForTails());
        double paths = Math.max(PathKernel.BLOCK, Math.min(usual, USUAL_WORK / cost(level)));
        for (Quantity quantity : quantities) {
            paths = Math.max(paths, quantity.largest(slot -> neededPaths(quantity, slot)));
        }
        return rounded(paths);
    }

    double neededPaths(Quantity quantity, int slot) {
        double scatter = quantity.scatter(pilot, slot);
        double error = neededError(quantity, slot);
        double paths = scatter == 0 ? 0 : scatter / error * scatter / error;
        if (quantity.isShare() && error > 0) {
            // A share that the pilot saw at 0 or 1 is known only to a few paths.
            paths = Math.max(paths, 3 / error);
        }
        if (paths > MOST_PATHS) {
            String name = quantity.observable().name();
            String key = error < scales(quantity).resolving() ? "precision" : "resolution";
            throw new InputException(
                    "observe." + name + "." + key,
                    "the " + key + " of " + name + " needs about "
                            + Digits.brief(paths, 2) + " paths, and 1e12 are the most. Give it a " + key
                            + " that is at least "
                            + Digits.brief(2 * Math.sqrt(paths / MOST_PATHS), 2) + " times as large.");
        }
        return paths;
    }

    /** A pilot misses most of a long tail, so beyond a kurtosis of 50 the paths grow with its square. */
    double pathsForTails() {
        double paths = 0;
        for (Quantity quantity : quantities) {
            double largest = scales(quantity).scatter();
            double kurtosis = quantity.largest(slot -> quantity.scatter(pilot, slot) > largest / 2
                    ? pilot.sample(quantity.index(), slot).shape().kurtosis()
                    : 0);
            double growth = quantity.isShare() ? 1 : Math.max(1, kurtosis / 50);
            paths = Math.max(paths, PATHS_PER_KURTOSIS * kurtosis * growth / quantity.share(pilot));
        }
        return Math.min(MOST_PATHS_FOR_TAILS, paths);
    }

    /** Up to two significant digits. */
    static long rounded(double paths) {
        return Math.min(MOST_PATHS, (long) Digits.round(Math.ceil(paths), 2, RoundingMode.CEILING));
    }

    /** The largest step error for a run of this many paths: a standard error at the end, and two of the largest before. */
    double allowedStepError(Quantity quantity, int slot, long paths) {
        Scales scale = scales(quantity);
        double root = Math.sqrt((double) paths);
        double scatter = quantity.scatter(pilot, slot);
        double allowed = slot == quantity.end() ? 0.9 * scatter / root : 2 * scale.scatter() / root;
        if (hasPrecision(problem)) {
            allowed = Math.max(allowed * STEP_SHARE, neededError(quantity, slot) * STEP_SHARE / SAMPLING_SHARE);
        }
        if (problem.settings().trajectories().isPresent()) {
            // Few paths leave the checks little room, which the step's error should not take.
            allowed = Math.min(allowed, Math.max(0.6 * scale.resolving(), 0.5 * scale.scatter() / root));
        }
        if (quantity.isShare()) {
            allowed = Math.max(allowed, 2.0 / (double) paths);
        } else if (scatter == 0 || pilot.gap(quantity.index(), slot).deviation() > 0.7 * scale.scatter()) {
            // A scatter that the step itself makes shrinks with the step error, which could never get below it.
            allowed = Math.max(allowed, Math.min(scale.resolving(), Quantity.FINEST * scale.size() / 15));
        }
        return Math.min(Math.max(allowed, scale.negligible()), STEP_SHARE * precision(quantity, slot));
    }

    /** Whether the coarser paths of the pilot are so far off that more of them would tell nothing. */
    boolean isWild(Quantity quantity, int slot) {
        return !quantity.isShare()
                && pilot.gap(quantity.index(), slot).deviation()
                        > 3 * scales(quantity).scatter();
    }
}

package org.nelsonsim.internal.sampling;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.kernel.PathKernel;

/**
 * Finds the step, by pilots that are independent of the judged paths. Each pilot runs pairs of paths at a step and at half
 * of it, and grows until it can tell whether that step, its half or its quarter is short enough.
 */
final class StepSearch {
    private static final int MOST_HALVINGS = 2;
    private static final double MOST_STEPS = 1 << 18;

    /** The path steps that may go into one level's pilot, and into all the pilots that diverge. */
    private static final double PILOT_WORK = 3e8;

    private static final double DIVERGING_WORK = 2e7;

    private final PathModel model;
    private final StepSchedule schedule;
    private final Runner runner;
    private final boolean stable;
    private final NavigableMap<Integer, PathStatistics> pilots = new TreeMap<>();

    /** Simulates parts, each once. */
    interface Runner {
        PathStatistics simulate(SubEnsemble part);

        PathStatistics empty(SubEnsemble part);
    }

    StepSearch(PathModel model, StepSchedule schedule, Runner runner, boolean stable) {
        this.model = model;
        this.schedule = schedule;
        this.runner = runner;
        this.stable = stable;
    }

    /** The pairs of a level, from a small pilot if there are none yet. */
    PathStatistics pilot(int level) {
        return pilots.computeIfAbsent(
                level,
                key -> runner.simulate(
                        new SubEnsemble(SubEnsemble.Purpose.PILOT, stable, level, 0, firstPaths(level))));
    }

    private long firstPaths(int level) {
        EquationSettings settings = model.problem.settings();
        long usual =
                SampleSizes.hasPrecision(model.problem) ? 16 : settings.dt().isPresent() ? 2 : 8;
        long blocks = Math.min(
                Math.min(usual, settings.trajectories().orElse(Long.MAX_VALUE) / (4 * PathKernel.BLOCK)),
                (1 << 13) / schedule.steps(level));
        return SampleSizes.isRandom(model.problem) ? PathKernel.BLOCK * Math.max(1, blocks) : SampleSizes.LEAST_PATHS;
    }

    SampleSizes sizes(PathStatistics pilot) {
        return new SampleSizes(model.problem, schedule, pilot);
    }

    /** The error of a given step. Its pilot may have diverged. */
    StepError measure() {
        for (int round = 1; ; round++) {
            PathStatistics pilot = pilot(0);
            StepError error = error(0, true);
            if (pilot.divergence().happened()) {
                return error;
            }
            SampleSizes sizes = sizes(pilot);
            long paths = sizes.paths(0);
            double shortfall = worst(
                    sizes,
                    (quantity, slot) -> ratio(
                            quantity.gapError(pilot, slot),
                            Math.max(
                                    quantity.gap(pilot, slot) / 10,
                                    sizes.allowedStepError(quantity, slot, paths) / 7)));
            // The pilot stays a small part of the work, unless its own noise would keep a check from its resolution.
            boolean hinders = worst(
                            sizes,
                            (quantity, slot) -> ratio(
                                    3 * quantity.gapError(pilot, slot),
                                    Math.max(
                                            sizes.neededError(quantity, slot),
                                            2 * sizes.allowedStepError(quantity, slot, paths))))
                    > 1;
            double share = Math.max(hinders ? 3 : 0, 200 / sizes.cost(0));
            double most =
                    Math.max((double) paths / 6, Math.min(share * (double) paths, PILOT_WORK / 3 / sizes.cost(0)));
            if (!grow(0, round, shortfall, most)) {
                return error;
            }
        }
    }

    /** The first level, from {@code least} on, whose error is small enough. If there is none, its pilot may have diverged. */
    StepError search(int least) {
        double wasted = 0;
        for (int level = least; ; level++) {
            PathStatistics first = pilot(level);
            if (first.divergence().happened()) {
                wasted += 3.0
                        * (double) Math.max(PathKernel.BLOCK / 8, first.paths())
                        * (double) schedule.steps(level)
                        * Math.max(0.1, first.activity());
                if (wasted > DIVERGING_WORK) {
                    return error(level, false);
                }
                continue;
            }
            Optional<StepError> found = decide(level);
            if (found.isPresent()) {
                return found.get();
            }
            if ((double) schedule.steps(level + MOST_HALVINGS) * first.activity() > MOST_STEPS
                    || (double) schedule.steps(level) > 64 * MOST_STEPS) {
                return error(level, false).after(1);
            }
        }
    }

    private Optional<StepError> decide(int level) {
        for (int round = 1; !pilot(level).divergence().happened(); round++) {
            PathStatistics pilot = pilot(level);
            SampleSizes sizes = sizes(pilot);
            StepError finest = error(level, true).after(MOST_HALVINGS);
            long paths = sizes.paths(finest.level());
            ToDoubleBiFunction<Quantity, Integer> noise = (quantity, slot) -> ratio(
                    4 * finest.factor() * quantity.gapError(pilot, slot),
                    sizes.allowedStepError(quantity, slot, paths));
            boolean tooLong = worst(
                            sizes,
                            (quantity, slot) -> sizes.isWild(quantity, slot)
                                    ? noise.applyAsDouble(quantity, slot)
                                    : ratio(
                                            finest.least(quantity, slot),
                                            sizes.allowedStepError(quantity, slot, paths)))
                    > 1;
            if (tooLong) {
                break;
            }
            double work = Math.max(
                    PILOT_WORK,
                    SampleSizes.hasPrecision(model.problem) ? 0 : (double) paths * sizes.cost(finest.level()) / 2);
            if (!grow(
                    level, round, worst(sizes, noise), Math.min(3.0 * (double) paths, work / 3 / sizes.cost(level)))) {
                return IntStream.rangeClosed(0, MOST_HALVINGS)
                        .mapToObj(finest::after)
                        .filter(error -> isSmall(error, sizes))
                        .findFirst();
            }
        }
        return Optional.empty();
    }

    private static boolean isSmall(StepError error, SampleSizes sizes) {
        long paths = sizes.paths(error.level());
        return worst(sizes, (quantity, slot) -> {
                    double allowed = sizes.allowedStepError(quantity, slot, paths);
                    double noise = error.factor() * quantity.gapError(error.pairs(), slot);
                    double estimate = error.estimate(quantity, slot);
                    // Where rare paths hide the error from the largest pilot, shorter steps would not show it either.
                    boolean hidden = error.halvings() == MOST_HALVINGS && noise > allowed / 2 && estimate < 2.5 * noise;
                    double room = error.halvings() == MOST_HALVINGS ? Math.min(2 * noise, allowed / 2) : 2 * noise;
                    return hidden ? 0 : ratio(estimate + room, allowed);
                })
                <= 1;
    }

    /** Adds paths to a pilot whose standard error is this many times too large, unless it is large enough or at its limit. */
    private boolean grow(int level, int round, double shortfall, double most) {
        PathStatistics pilot = pilot(level);
        double paths = (double) pilot.paths();
        long blocks =
                (long) ((Math.min(most, paths * Math.min(4, 1.3 * shortfall * shortfall)) - paths) / PathKernel.BLOCK);
        if (!(shortfall > 1) || blocks < 1) {
            return false;
        }
        PathStatistics grown = runner.empty(pilot.part());
        grown.merge(pilot);
        grown.merge(runner.simulate(
                new SubEnsemble(SubEnsemble.Purpose.PILOT, stable, level, round, blocks * PathKernel.BLOCK)));
        pilots.put(level, grown);
        return true;
    }

    /** Takes the order as 1, or as ½ where the bridge cannot help, or as lower where two levels show that. */
    private StepError error(int level, boolean settled) {
        PathStatistics pairs = pilot(level);
        Optional<PathStatistics> previous = Optional.ofNullable(pilots.get(level - 1))
                .filter(pilot -> !pilot.divergence().happened());
        double ratio = model.hasJumpingPassage ? Math.sqrt(0.5) : 0.5;
        if (previous.isPresent() && !pairs.divergence().happened()) {
            PathStatistics coarser = previous.get();
            SampleSizes sizes = sizes(pairs);
            long paths = sizes.paths(level);
            ratio = Math.max(ratio, Math.min(0.8, worst(sizes, (quantity, slot) -> {
                double change = quantity.gap(pairs, slot) - 2 * quantity.gapError(pairs, slot);
                return slot == quantity.end()
                                && quantity.share(coarser) > 0
                                && change > sizes.allowedStepError(quantity, slot, paths) / 4
                        ? ratio(change, quantity.gap(coarser, slot) + 2 * quantity.gapError(coarser, slot))
                        : 0;
            })));
        }
        return new StepError(pairs, previous, ratio, 0, settled);
    }

    private static double worst(SampleSizes sizes, ToDoubleBiFunction<Quantity, Integer> measure) {
        return sizes.quantities().stream()
                .mapToDouble(quantity -> quantity.largest(slot -> measure.applyAsDouble(quantity, slot)))
                .max()
                .orElse(0);
    }

    private static double ratio(double size, double limit) {
        return size <= 0 ? 0 : size / limit;
    }
}

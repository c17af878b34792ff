package org.nelsonsim.internal.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.RefineSettings;

/**
 * Refines one group of axes. It descends until the goal is met or progress ends, and then judges the result on a finer route
 * and at more errors. Where that differs, it descends again there.
 *
 * <p>Its work is limited by what the passes are reckoned to cost, and never by a clock, so every machine gets the same result.
 */
final class Search {
    /** In reckoned seconds on one core. A search that does not arrive yet, and still gains, may take six times as long. */
    private static final double BUDGET = 25;

    /** However costly the passes are. */
    private static final int LEAST_ITERATIONS = 12;

    private static final int MOST_ITERATIONS = 400;
    private static final int MOST_ROUNDS = 4;

    /** Progress is judged over so many iterations. */
    private static final int PATIENCE = 4;

    /** Up to here, the terms are doubled once more though the last doubling gained little. */
    private static final int FEW_TERMS = 24;

    private static final int MOST_STARTS = 6;

    private final AxisGroup group;
    private final RefineSettings settings;
    private final double goal;
    private final Workers workers;
    private final SearchState state = new SearchState();
    private final Consumer<SearchState> saver;

    /** {@code saver} gets the state after each iteration, and must copy what it keeps. */
    Search(AxisGroup group, RefineSettings settings, double goal, Workers workers, Consumer<SearchState> saver) {
        this.group = group;
        this.settings = settings;
        this.goal = goal;
        this.workers = workers;
        this.saver = saver;
    }

    void finish(SearchState stored) {
        state.copy(stored);
        boolean fresh = state.coefficients.length == 0;
        if (fresh) {
            state.coefficients = group.noCorrection(settings);
            state.best = state.coefficients;
            state.plannedFor = state.coefficients;
        }
        Objective objective = state.isFinished() ? null : planned(state.plannedFor, state.fineness);
        if (objective != null && fresh) {
            begin(objective);
        }
        while (objective != null) {
            descend(objective);
            objective = judge(objective).orElse(null);
            saver.accept(state);
        }
    }

    private Objective planned(double[] coefficients, int fineness) {
        Objective objective = new Objective(
                group.axes(),
                group.responses(group.commands(coefficients)),
                Objective.HardwareError.grid(settings, state.errors));
        for (int level = 0; level < fineness; level++) {
            objective = objective.finer();
        }
        return objective;
    }

    private List<Objective.Value> values(Objective objective, List<double[]> points) {
        return counted(objective, points.stream().map(group::commands).toList());
    }

    private List<Objective.Value> counted(Objective objective, List<List<Drive>> candidates) {
        state.passes += (long) candidates.size() * objective.passes();
        state.cost += candidates.size() * objective.cost();
        return objective.of(candidates, workers);
    }

    /** Where the search takes up its work. Computing it again after a resume is not counted. */
    private LevenbergMarquardt.Point point(Objective objective, double[] coefficients) {
        return new LevenbergMarquardt.Point(
                coefficients,
                objective.of(List.of(group.commands(coefficients)), workers).get(0));
    }

    private void begin(Objective objective) {
        objective.refuseTooManySamples();
        Objective.Value guess = values(objective, List.of(state.coefficients)).get(0);
        state.before = guess.loss();
        state.history = new double[] {guess.loss()};
        refuseControlsWithNoEffect(objective);
        // With no overlap at all, a bounded residual points nowhere.
        if (guess.loss() > 1 - 1e-6 && guess.squares() < 2 * objective.passes()) {
            state.coefficients = shaken(objective, state.coefficients);
        }
        saver.accept(state);
    }

    /** Limits are left out here, for a guess that lies on one may hide a change. */
    private void refuseControlsWithNoEffect(Objective objective) {
        CorrectedDrives own = group.drives();
        AxisGroup free = new AxisGroup(
                group.first(),
                group.axes(),
                new CorrectedDrives(
                        own.guess(),
                        own.controls().stream()
                                .map(limited -> LimitedControl.free(limited.control()))
                                .toList(),
                        own.scales(),
                        own.filterTime()));
        int controls = own.controls().size();
        List<List<Drive>> trials = IntStream.rangeClosed(0, controls)
                .mapToObj(control -> free.commands(IntStream.range(0, state.coefficients.length)
                        .mapToDouble(index -> index % controls == control ? 0.01 : 0)
                        .toArray()))
                .toList();
        List<Objective.Value> found = counted(objective.over(objective.errors().subList(0, 1)), trials);
        double[] plain = found.get(controls).residual();
        for (int control = 0; control < controls; control++) {
            double[] changed = found.get(control).residual();
            if (plain.length > 0
                    && changed.length == plain.length
                    && IntStream.range(0, plain.length).allMatch(i -> Math.abs(changed[i] - plain[i]) < 1e-10)) {
                throw new InputException(
                        "refine.controls",
                        "the system does not feel the control \""
                                + own.controls().get(control).control().name()
                                + "\": changing it leaves the final state as it is. Remove it from refine.controls, or let it act where the particle is.");
            }
        }
    }

    /** Half the goal leaves room for the difference between two routes. */
    private double enough() {
        return goal / 2;
    }

    private void descend(Objective objective) {
        LevenbergMarquardt.Point point = point(objective, state.coefficients);
        LevenbergMarquardt.Point best =
                Arrays.equals(state.best, state.coefficients) ? point : point(objective, state.best);
        while (best.value().loss() > enough() && mayGoOn(best)) {
            if (hasStalled(isCheap() ? 0.95 : 0.7)
                    || Double.isInfinite(point.value().squares())) {
                Optional<double[]> restart = restart(point);
                if (restart.isEmpty()) {
                    break;
                }
                point = point(objective, restart.get());
                state.recent = new double[0];
                state.damping = LevenbergMarquardt.FIRST_DAMPING;
                if (Double.isInfinite(point.value().squares())) {
                    continue;
                }
            }
            LevenbergMarquardt.Step step =
                    new LevenbergMarquardt(points -> values(objective, points), point).descend(state.damping, enough());
            // Another Jacobian at the same point would lead nowhere either.
            int repeats = step.reached().equals(point) ? PATIENCE + 1 : 1;
            point = step.reached();
            best = isWorthwhile(point, best) ? point : best;
            state.coefficients = point.coefficients();
            state.best = best.coefficients();
            state.damping = step.damping();
            state.recent = appended(state.recent, point.value().squares(), repeats);
            state.history = appended(state.history, best.value().loss(), 1);
            saver.accept(state);
        }
        state.best = shortened(objective, best).coefficients();
        state.coefficients = state.best;
    }

    /** A larger correction must gain more than a little. */
    private boolean isWorthwhile(LevenbergMarquardt.Point point, LevenbergMarquardt.Point best) {
        double loss = point.value().loss();
        return point.value().isBetterThan(best.value())
                && (loss <= enough()
                        || loss > group.axes().get(0).allowedLoss() / 100
                        || loss < 0.8 * best.value().loss()
                        || point.size() < best.size());
    }

    private static double[] appended(double[] values, double value, int times) {
        double[] longer = Arrays.copyOf(values, values.length + times);
        Arrays.fill(longer, values.length, longer.length, value);
        return longer;
    }

    /** While the search has cost little, it follows even a slow descent, and tries other starts. */
    private boolean isCheap() {
        return state.cost < BUDGET / 8;
    }

    /** Whether the last iterations have left more than this share of the residual's squares. */
    private boolean hasStalled(double share) {
        int last = state.recent.length - 1;
        return last >= PATIENCE && state.recent[last] > share * state.recent[last - PATIENCE];
    }

    private boolean mayGoOn(LevenbergMarquardt.Point best) {
        int iterations = state.history.length - 1;
        boolean arrives = best.value().loss() < group.axes().get(0).allowedLoss() / 100;
        double budget = (arrives || hasStalled(0.5) ? 1 : 6) * BUDGET;
        boolean justJudged = state.recent.length < 2 && state.round > 0;
        return iterations < MOST_ITERATIONS && (iterations < LEAST_ITERATIONS || state.cost < budget || justJudged);
    }

    /** Where to go on from after a stall: with more terms while they help, and then from other starts while that is cheap. */
    private Optional<double[]> restart(LevenbergMarquardt.Point point) {
        double squares = point.value().squares();
        state.fruitless = squares < 0.5 * state.stalledAt ? 0 : state.fruitless + 1;
        state.stalledAt = squares;
        int terms = group.drives().terms(point.coefficients());
        if (settings.terms().isEmpty()
                && Double.isFinite(squares)
                && terms < RefineSettings.MOST_TERMS
                && state.fruitless < (terms < FEW_TERMS && state.starts == 0 ? 2 : 1)) {
            int more = Math.min(RefineSettings.MOST_TERMS, 2 * terms);
            return Optional.of(
                    Arrays.copyOf(point.coefficients(), group.drives().size(more)));
        }
        if (state.round > 0 || state.starts == MOST_STARTS || !isCheap()) {
            return Optional.empty();
        }
        // Each start lies further from the first guess, in the slow terms mostly.
        SplittableRandom random = new SplittableRandom(++state.starts);
        double[] start = group.noCorrection(settings);
        int controls = group.drives().controls().size();
        Arrays.setAll(
                start, index -> 0.5 * state.starts * (2 * random.nextDouble() - 1) * controls / (controls + index));
        state.stalledAt = Double.POSITIVE_INFINITY;
        return Optional.of(start);
    }

    /** A trap at rest is a stationary point on the way to another level. The term nearest to the resonance leaves it best. */
    private double[] shaken(Objective objective, double[] coefficients) {
        List<double[]> shakes = IntStream.range(0, coefficients.length)
                .mapToObj(index -> {
                    double[] shake = coefficients.clone();
                    shake[index] += 0.2;
                    return shake;
                })
                .toList();
        List<Objective.Value> found = values(objective, shakes);
        return shakes.get(IntStream.range(0, shakes.size())
                .boxed()
                .min(Comparator.comparingDouble(index -> found.get(index).loss()))
                .orElseThrow());
    }

    /** Of the corrections that reach the goal, prefers a smaller one, as far as that is cheap. */
    private LevenbergMarquardt.Point shortened(Objective objective, LevenbergMarquardt.Point reached) {
        LevenbergMarquardt.Point point = reached;
        double limit = state.cost + BUDGET / 20;
        for (int round = 0;
                round < 6
                        && state.history.length > 1
                        && point.value().loss() <= enough()
                        && state.cost + point.coefficients().length * objective.cost() < limit;
                round++) {
            Optional<LevenbergMarquardt.Point> shorter =
                    new LevenbergMarquardt(points -> values(objective, points), point).shorten(enough());
            if (shorter.isEmpty()) {
                break;
            }
            point = shorter.get();
        }
        return point;
    }

    /** The fewest errors, of a few more than now, at which a descent would have anything to mend. */
    private OptionalInt errorsThatShowAMiss(Objective objective, double[] result) {
        return IntStream.of(state.errors + 2, state.errors + 4, state.errors + 6)
                .filter(count -> values(objective.over(Objective.HardwareError.grid(settings, count)), List.of(result))
                                .get(0)
                                .loss()
                        > enough())
                .findFirst();
    }

    /** Ends the search, or returns what to descend on next. */
    private Optional<Objective> judge(Objective objective) {
        double[] result = state.best;
        double own = point(objective, result).value().loss();
        Objective finer = planned(result, state.fineness + 1);
        double onFiner = values(finer, List.of(result)).get(0).loss();
        ErrorScan scan = new ErrorScan(finer, group.commands(result), settings, workers);
        double overAll = settings.isRobust() ? scan.worst(state.errors) : onFiner;
        state.passes += scan.passes();
        state.cost += scan.passes() * finer.cost() / finer.passes();
        boolean routesDiffer = onFiner > Math.max(goal, 1.5 * own);
        OptionalInt moreErrors =
                overAll > Math.max(goal, 1.5 * onFiner) ? errorsThatShowAMiss(objective, result) : OptionalInt.empty();
        if (++state.round == MOST_ROUNDS || !(routesDiffer || moreErrors.isPresent())) {
            state.after = overAll;
            return Optional.empty();
        }
        state.recent = new double[0];
        state.stalledAt = Double.POSITIVE_INFINITY;
        state.errors = moreErrors.orElse(state.errors);
        if (routesDiffer) {
            state.plannedFor = result;
            state.fineness++;
        }
        return Optional.of(
                (routesDiffer ? finer : objective).over(Objective.HardwareError.grid(settings, state.errors)));
    }
}

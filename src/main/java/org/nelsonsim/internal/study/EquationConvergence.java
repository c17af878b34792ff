package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.sampling.StepPairs;
import org.nelsonsim.internal.statistics.Shape;
import org.nelsonsim.sde.Execution;

/** Measures the orders of a typed equation's scheme: the weak one on each observable, and the strong one on each state. */
public final class EquationConvergence implements OrderStudy {
    /** Each is compared with its half, so there are six steps. */
    private static final int LEVELS = 5;

    private static final long MOST_COARSE_STEPS = 32_768;
    private static final long MOST_STEPS_FOR_CLOSENESS = 1024;
    private static final double USUAL_WORK = 1e9;

    /** The rounding of one step, as a share of the value. It is taken to add up over the steps. */
    private static final double ROUNDING = 1e-15;

    private final EquationProblem problem;
    private final StepPairs pairs;
    private final int coarsest;

    /** Levels before the first close one. They cost little, and a weak error of order 2 often shows on them alone. */
    private final int rough;

    private EquationConvergence(EquationProblem problem, StepPairs pairs, int close) {
        this.problem = problem;
        this.pairs = pairs;
        rough = Math.min(2, close);
        coarsest = close - rough;
    }

    /**
     * Takes a given step as the coarsest. With none, small trials find a step at which the paths are finite, and near those at
     * its half.
     *
     * @throws InputException if there is no ensemble, or no such step within the limit
     */
    public static EquationConvergence plan(EquationScenario scenario, Execution execution) {
        if (!scenario.routes().contains(EquationScenario.ENSEMBLE)) {
            throw new InputException("validation.routes", "none of these routes has a step to measure. Add ensemble.");
        }
        EquationProblem problem = scenario.problem();
        boolean given = problem.settings().dt().isPresent();
        if (problem.settings().trajectories().orElse(2) < 2) {
            throw new InputException("ensemble.trajectories", "a convergence study needs 2 trajectories or more.");
        }
        InputException refusal = new InputException(
                given ? "ensemble.dt" : "equation.duration",
                "a convergence study has a limit of " + Digits.count(MOST_COARSE_STEPS)
                        + " steps on its coarsest level. Take a larger ensemble.dt or a shorter duration.");
        for (StepPairs pairs : StepPairs.of(problem)) {
            for (int level = pairs.firstLevel(); pairs.steps(level) <= MOST_COARSE_STEPS; level++) {
                if (given) {
                    return new EquationConvergence(problem, pairs, level);
                }
                StepPairs.Level trial = pairs.simulate(level, 256, ExecutionOptions.of(execution));
                if (trial.divergence().isPresent()) {
                    refusal = trial.divergence().get();
                } else if (pairs.steps(level) >= MOST_STEPS_FOR_CLOSENESS || isClose(trial)) {
                    return new EquationConvergence(problem, pairs, level);
                }
            }
        }
        throw refusal;
    }

    /** Orders show only once halving the step moves the paths by a small part of their spread, or of their size. */
    private static boolean isClose(StepPairs.Level trial) {
        boolean timesAreClose = trial.passageTimes().stream()
                .allMatch(time -> time.values().deviation() == 0
                        || size(time.gaps()) <= 0.5 * time.values().deviation());
        return timesAreClose
                && trial.states().stream().allMatch(state -> {
                    double spread = overTime(state, change -> change.values().deviation());
                    return overTime(state, change -> size(change.gaps()))
                            <= 0.1 * Math.max(spread, 0.1 * overTime(state, change -> size(change.values())));
                });
    }

    private double workOfOnePair() {
        return 3.0 * (double) pairs.steps(coarsest) * ((1 << (rough + LEVELS)) - 1);
    }

    private long trajectories() {
        double affordable = USUAL_WORK / workOfOnePair() / problem.states().size();
        return problem.settings().trajectories().orElse((long) Math.max(4096, Math.min(100_000, affordable)));
    }

    @Override
    public double work() {
        return workOfOnePair() * (double) trajectories();
    }

    @Override
    public double expectedSeconds(Execution execution) {
        return 1e-8 * work() * problem.states().size() / execution.threads();
    }

    @Override
    public List<Convergence.Study> measure(Execution execution) {
        EngineOptions options = ExecutionOptions.of(execution);
        List<StepPairs.Level> levels = IntStream.range(0, rough + LEVELS)
                .mapToObj(level -> pairs.simulate(coarsest + level, trajectories(), options))
                .toList();
        // Paths that diverge on a coarser level only cost its point.
        levels.get(levels.size() - 1).divergence().ifPresent(refusal -> {
            throw refusal;
        });
        List<Convergence.Study> strong = IntStream.range(0, problem.states().size())
                .mapToObj(state -> strong(levels, state))
                .toList();
        boolean exactPaths =
                strong.stream().allMatch(study -> study.finding().equals(Optional.of(MeasuredOrder.Finding.EXACT)));
        List<Convergence.Study> studies = new ArrayList<>();
        for (int index = 0; index < problem.observables().size(); index++) {
            studies.addAll(weak(levels, index, exactPaths));
        }
        studies.addAll(strong);
        return studies;
    }

    /** The change of the mean at the end; and of a passage's mean time, where nearly all paths pass. */
    private List<Convergence.Study> weak(List<StepPairs.Level> levels, int index, boolean exactPaths) {
        Observable observable = problem.observables().get(index);
        boolean passage = observable.kind() == Observable.Kind.PASSAGE;
        Function<StepPairs.Level, List<StepPairs.Change>> curve =
                level -> level.observables().get(index);
        List<MeasuredOrder.Point> points = points(levels, (level, steps) -> {
            StepPairs.Change end = curve.apply(level).get(curve.apply(level).size() - 1);
            return mean(end, steps, 1);
        });
        // An observable on which no pair differs may yet have an error on paths that were not drawn.
        boolean exact = exactPaths && !passage && isRounding(levels, curve);
        int order = pairs.scheme().weakOrder();
        Convergence.Study mean = study("weak", observable.name(), order, points, exact);
        if (!passage || share(levels.get(levels.size() - 1).passageTimes().get(index)) < 0.99) {
            return List.of(mean);
        }
        List<MeasuredOrder.Point> times = points(levels, (level, steps) -> {
            StepPairs.Change time = level.passageTimes().get(index);
            return mean(time, steps, share(time));
        });
        return List.of(mean, study("weak", observable.name() + ".time", order, times, false));
    }

    private static double share(StepPairs.Change time) {
        return (double) time.values().count() / (double) time.gaps().count();
    }

    private MeasuredOrder.Point mean(StepPairs.Change change, long steps, double share) {
        Shape gaps = change.gaps();
        return new MeasuredOrder.Point(
                problem.duration() / (double) steps,
                gaps.mean() / share,
                gaps.deviation() / Math.sqrt((double) gaps.count() - 1) / share,
                Math.abs(gaps.mean()) > rounding(steps) * size(change.values()) && hasManyPaths(gaps));
    }

    /** The root-mean-square distance of the pairs, over the paths and the recorded times. */
    private Convergence.Study strong(List<StepPairs.Level> levels, int index) {
        Function<StepPairs.Level, List<StepPairs.Change>> curve =
                level -> level.states().get(index);
        List<MeasuredOrder.Point> points = points(levels, (level, steps) -> {
            List<StepPairs.Change> changes = curve.apply(level);
            double distance = overTime(changes, change -> size(change.gaps()));
            // The times are taken as fully correlated, which can only overstate the error.
            double relativeError = 0;
            for (StepPairs.Change change : changes) {
                double weight = size(change.gaps()) / distance;
                relativeError +=
                        weight > 0 ? weight * weight * relativeErrorOfSquare(change.gaps()) / changes.size() / 2 : 0;
            }
            return new MeasuredOrder.Point(
                    problem.duration() / (double) steps,
                    distance,
                    distance * relativeError,
                    distance > rounding(steps) * overTime(changes, change -> size(change.values())));
        });
        // Paths that rest on a wall or a stopping level agree at any step.
        boolean free = !pairs.stops() && problem.states().get(index).walls().isEmpty();
        return study(
                "strong",
                problem.states().get(index).name(),
                hasFreePaths() ? pairs.scheme().strongOrder() : Double.NaN,
                points,
                free && isRounding(levels, curve));
    }

    /** A scheme's strong order is that of paths which neither stop nor reflect. */
    private boolean hasFreePaths() {
        return !pairs.stops()
                && problem.states().stream()
                        .flatMap(state -> state.walls().stream())
                        .allMatch(walls -> walls.kind() == StateVariable.Wall.CLIP);
    }

    /** The standard error of the mean of g², over that mean, from the first four moments of g. */
    private static double relativeErrorOfSquare(Shape gaps) {
        double mean = gaps.mean() / size(gaps);
        double width = gaps.deviation() / size(gaps);
        double variance = width
                * width
                * (width * width * (gaps.kurtosis() - 1) + 4 * mean * width * gaps.skewness() + 4 * mean * mean);
        return Math.sqrt(Math.max(0, variance) / ((double) gaps.count() - 1));
    }

    /** The count over the kurtosis is about the number of paths that make up the variance. */
    private static boolean hasManyPaths(Shape gaps) {
        return gaps.deviation() == 0 || (double) gaps.count() > 10 * gaps.kurtosis();
    }

    private boolean isRounding(List<StepPairs.Level> levels, Function<StepPairs.Level, List<StepPairs.Change>> curve) {
        return IntStream.range(0, rough + LEVELS).allMatch(level -> {
            List<StepPairs.Change> changes = curve.apply(levels.get(level));
            return overTime(changes, change -> size(change.gaps()))
                    <= rounding(pairs.steps(coarsest + level)) * overTime(changes, change -> size(change.values()));
        });
    }

    private static double rounding(long steps) {
        return ROUNDING * (double) steps;
    }

    /** The root of the mean square. */
    private static double size(Shape shape) {
        return StrictMath.hypot(shape.mean(), shape.deviation());
    }

    private static double overTime(List<StepPairs.Change> changes, ToDoubleFunction<StepPairs.Change> value) {
        return changes.stream().mapToDouble(value).reduce(0, StrictMath::hypot) / Math.sqrt(changes.size());
    }

    private List<MeasuredOrder.Point> points(
            List<StepPairs.Level> levels, BiFunction<StepPairs.Level, Long, MeasuredOrder.Point> point) {
        return IntStream.range(0, rough + LEVELS)
                .mapToObj(level -> {
                    long steps = pairs.steps(coarsest + level);
                    return levels.get(level).divergence().isEmpty()
                            ? point.apply(levels.get(level), steps)
                            : new MeasuredOrder.Point(
                                    problem.duration() / (double) steps, Double.NaN, Double.NaN, false);
                })
                .toList();
    }

    private Convergence.Study study(
            String kind, String name, double theory, List<MeasuredOrder.Point> points, boolean exact) {
        MeasuredOrder measured = exact ? MeasuredOrder.EXACT : MeasuredOrder.of(points, theory, rough);
        return new Convergence.Study(
                EquationScenario.ENSEMBLE,
                pairs.scheme().integrator().toString(),
                kind,
                theory,
                measured.order(),
                measured.error(),
                points.stream().mapToDouble(MeasuredOrder.Point::step).toArray(),
                points.stream().mapToDouble(point -> Math.abs(point.value())).toArray(),
                points.stream().mapToDouble(MeasuredOrder.Point::standardError).toArray(),
                name,
                Optional.of(measured.finding()));
    }
}

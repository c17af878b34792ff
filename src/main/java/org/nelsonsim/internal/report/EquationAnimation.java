package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;

/**
 * The frames of a typed equation's ensemble.
 *
 * @param paths as {@link EnsembleEstimates#shownPaths()} gives them; one or more
 */
record EquationAnimation(
        FinishedRun result, EquationProblem problem, List<ObservableResult> observables, List<double[][]> paths) {
    /** Of all states together, which keeps the page under 3 MB. */
    private static final int MOST_FRAMES = 2000;

    /** More states than these get fewer particles and no potential, to the same end. */
    private static final int FEW_STATES = 4;

    private static final int MOST_READOUTS = 12;
    private static final int LEVEL_PROBES = 200;

    Animation animation() {
        int states = problem.states().size();
        double[] times = result.times();
        int[] records = Animation.thinned(times.length, Math.min(200, MOST_FRAMES / states), 0);
        Function<Optional<double[]>, double[]> framed = series -> Arrays.stream(records)
                .mapToDouble(record -> series.map(values -> values[record]).orElse(Double.NaN))
                .toArray();
        return new Animation(
                "The paths in motion",
                "The histogram is of the first " + Digits.count(paths.size())
                        + " paths, and leaves out those that have stopped, which are grey. The axes change when the paths outgrow them."
                        + " The table is of the whole ensemble."
                        + (times.length < 10 ? " Set record.points for more frames." : ""),
                Animation.Clock.of(framed.apply(Optional.of(times)), new AxisUnit(1, "")),
                List.of(new Animation.Cloud(
                        "Ensemble",
                        states <= FEW_STATES ? 200 : 40,
                        IntStream.range(0, states)
                                .mapToObj(state -> variable(state, records))
                                .toList(),
                        observables.stream()
                                .limit(MOST_READOUTS)
                                .map(observable -> new Animation.Readout(
                                        observable.name() + (observable.isPassage() ? " (share passed)" : ""),
                                        framed.apply(observable.estimate().map(ObservableEstimate::mean)),
                                        framed.apply(observable.estimate().map(ObservableEstimate::error)),
                                        framed.apply(observable.reference())))
                                .toList())),
                Optional.empty());
    }

    private Animation.Variable variable(int state, int[] records) {
        int status = problem.states().size();
        List<double[]> positions = Arrays.stream(records)
                .mapToObj(record ->
                        paths.stream().mapToDouble(path -> path[state][record]).toArray())
                .toList();
        int[] counts = Arrays.stream(records)
                .map(record -> (int)
                        paths.stream().filter(path -> path[status][record] > 0).count())
                .toArray();
        List<Window> windows = Window.following(positions, counts);
        Optional<ReferenceSolution.DensityHistory> reference = referenceDensity(result);
        List<Animation.Frame> frames = new ArrayList<>();
        for (int i = 0; i < records.length; i++) {
            int record = records[i];
            Window window = fitted(windows.get(i), state);
            boolean[] running = new boolean[paths.size()];
            IntStream.range(0, running.length).forEach(path -> running[path] = paths.get(path)[status][record] > 0);
            // A start at one point has no density.
            boolean spread = record > 0 || problem.states().get(state).spread() > 0;
            double[] density = reference
                    .filter(history -> spread)
                    .map(history -> Arrays.stream(window.points(Animation.POINTS))
                            .map(x -> Animation.interpolated(history.positions(), history.values()[record], x))
                            .toArray())
                    .orElse(new double[0]);
            frames.add(new Animation.Frame(
                    window,
                    positions.get(i),
                    running,
                    density,
                    marks(problem, state, window, result.times()[record]),
                    counts[i] < paths.size()
                            ? Digits.count(counts[i]) + " of " + Digits.count(paths.size()) + " still run"
                            : ""));
        }
        return new Animation.Variable(
                problem.states().get(state).name(), "", "Fokker–Planck", frames, potential(state, records, frames));
    }

    static Optional<ReferenceSolution.DensityHistory> referenceDensity(FinishedRun result) {
        return result.results().all(ReferenceSolution.class).stream()
                .flatMap(solution -> solution.density().stream())
                .findFirst();
    }

    /** Takes in the walls and levels nearby, and ends at a wall that no path crosses. */
    private Window fitted(Window cloud, int state) {
        Window window = cloud;
        for (Animation.Mark mark : marks(problem, state, cloud.widened(0.2), 0)) {
            window = window.including(new Window(mark.at() - cloud.width() / 20, mark.at() + cloud.width() / 20));
        }
        Window free = window;
        return problem.states()
                .get(state)
                .walls()
                .filter(walls -> walls.kind() != StateVariable.Wall.CLIP)
                .map(walls -> new Window(Math.max(free.from(), walls.min()), Math.min(free.to(), walls.max())))
                .filter(between -> between.width() > 0)
                .orElse(free);
    }

    /** The walls of a state within a window, and the levels of the passages that depend on no other state. */
    static List<Animation.Mark> marks(EquationProblem problem, int state, Window window, double time) {
        List<Animation.Mark> marks = new ArrayList<>();
        problem.states()
                .get(state)
                .walls()
                .ifPresent(walls -> DoubleStream.of(walls.min(), walls.max())
                        .filter(window::contains)
                        .forEach(wall ->
                                marks.add(new Animation.Mark(wall, walls.kind().toString()))));
        int states = problem.states().size();
        for (Observable observable : problem.observables()) {
            Formula formula = observable.formula();
            if (observable.kind() != Observable.Kind.PASSAGE
                    || IntStream.range(0, states).anyMatch(k -> formula.uses(k + 1) != (k == state))) {
                continue;
            }
            DoublePredicate passed = x -> {
                double[] variables = new double[states + 1];
                variables[EquationProblem.TIME] = time;
                variables[state + 1] = x;
                return formula.value(variables) >= 0;
            };
            double[] probes = window.points(LEVEL_PROBES);
            for (int i = 1; i < probes.length; i++) {
                boolean after = passed.test(probes[i]);
                if (passed.test(probes[i - 1]) != after) {
                    double level = Bisection.first(passed, probes[after ? i - 1 : i], probes[after ? i : i - 1], 50);
                    marks.add(new Animation.Mark(level, observable.name()));
                }
            }
        }
        return marks;
    }

    /** A drift that depends on no other state is the downhill slope of a potential. */
    private Optional<PotentialCurves> potential(int state, int[] records, List<Animation.Frame> frames) {
        int states = problem.states().size();
        StateVariable variable = problem.states().get(state);
        if (states > FEW_STATES
                || IntStream.range(0, states).anyMatch(k -> variable.drift().uses(k + 1) != (k == state))) {
            return Optional.empty();
        }
        double[] times = result.times();
        List<PotentialCurves.Curve> curves = new ArrayList<>();
        for (int i = 0; i < records.length; i++) {
            Window window = fitted(frames.get(i).window().widened(0.75), state);
            double[] points = window.points(Animation.POINTS);
            double[] variables = new double[states + 1];
            variables[EquationProblem.TIME] = times[records[i]];
            double[] values = new double[points.length];
            double height = 0;
            for (int j = 1; j < points.length; j++) {
                double middle = (points[j - 1] + points[j]) / 2;
                variables[state + 1] = variable.walls()
                        .map(walls -> Math.max(walls.min(), Math.min(walls.max(), middle)))
                        .orElse(middle);
                double fall = variable.drift().value(variables) * (points[j] - points[j - 1]);
                height -= Double.isFinite(fall) ? fall : 0;
                values[j] = Double.isFinite(fall) ? height : Double.NaN;
            }
            curves.add(PotentialCurves.Curve.of(window, values, new double[0]));
        }
        return Optional.of(
                new PotentialCurves("The potential −∫ drift d" + variable.name(), "potential", "", curves).steadied());
    }
}

package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;

/** The figures of a typed equation. */
record EquationFigures(FinishedRun result, EquationProblem problem, List<ObservableResult> observables) {
    static final List<String> NAMES = Stream.of("observables", "survival", "density", "paths", "phase-plane")
            .flatMap(Figure::files)
            .toList();

    private static final int MOST_PANELS = 12;
    private static final int MOST_PATHS = 6;
    private static final int CURVE_POINTS = 120;
    private static final int MOST_POINTS = 300;

    /** With fewer recorded times, a line between them would show what was not computed. */
    private static final int LEAST_TIMES_FOR_LINES = 6;

    List<Figure> all() {
        List<double[][]> paths = result.found(EnsembleEstimates.class)
                .map(EnsembleEstimates::shownPaths)
                .orElse(List.of());
        return Stream.of(
                        curves("observables", "The observables", false),
                        curves("survival", "The paths that have not passed yet", true),
                        density(paths),
                        Optional.of(paths)
                                .filter(kept -> !kept.isEmpty() && hasLines())
                                .map(this::paths),
                        Optional.of(paths)
                                .filter(kept ->
                                        !kept.isEmpty() && problem.states().size() == 2)
                                .map(this::phasePlane))
                .flatMap(Optional::stream)
                .toList();
    }

    private boolean hasLines() {
        return result.times().length >= LEAST_TIMES_FOR_LINES;
    }

    private Optional<Figure> curves(String name, String title, boolean passages) {
        List<ObservableResult> shown = observables.stream()
                .filter(observable -> observable.isPassage() == passages
                        && (observable.estimate().isPresent()
                                || observable.best().isPresent()))
                .toList();
        List<Panel> panels = shown.stream().limit(MOST_PANELS).map(this::curve).toList();
        panels.forEach(LogarithmicRange::whereNeeded);
        return Optional.of(panels)
                .filter(some -> !some.isEmpty())
                .map(some -> Figure.grid(
                        name,
                        title,
                        (hasLines()
                                        ? "The band about the ensemble is two standard errors wide on each side, and may be thinner than its line."
                                        : "Bars are two standard errors on each side. Set record.points for whole curves.")
                                + (shown.size() > MOST_PANELS
                                        ? " These are the first " + MOST_PANELS + "; series.csv has all."
                                        : ""),
                        Math.min(2, some.size()),
                        some));
    }

    private Panel curve(ObservableResult observable) {
        // Of two times only the end is drawn, or the start would set a scale on which no error shows.
        int count = result.times().length == 2 ? 1 : result.times().length;
        UnaryOperator<double[]> shown =
                values -> Arrays.copyOfRange(values, Math.max(0, values.length - count), values.length);
        double[] times = shown.apply(result.times());
        UnaryOperator<double[]> drawn = values -> Arrays.stream(shown.apply(values))
                .map(value -> observable.isPassage() ? Math.max(0, Math.min(1, 1 - value)) : value)
                .toArray();
        Panel panel = new Panel(
                observable.name(),
                Stage.TIME,
                observable.isPassage() ? "share not yet passed" : "mean of " + observable.name());
        observable.estimate().ifPresent(found -> {
            if (!hasLines()) {
                double[] bars = Arrays.stream(shown.apply(found.error()))
                        .map(error -> 2 * error)
                        .toArray();
                panel.add(new Panel.Series(
                        "ensemble", Panel.Kind.POINTS, Ink.BLUE.thick(), times, drawn.apply(found.mean()), bars));
                return;
            }
            for (int side : new int[] {-2, 2}) {
                double[] edge = new double[times.length];
                Arrays.setAll(edge, i -> found.mean()[i] + side * found.error()[i]);
                panel.line("± two standard errors", Ink.SKY.thin(), times, drawn.apply(edge));
            }
            panel.line("ensemble", Ink.BLUE, times, drawn.apply(found.mean()));
        });
        observable
                .references()
                .forEach((route, curve) -> panel.add(new Panel.Series(
                        route,
                        hasLines() ? Panel.Kind.LINE : Panel.Kind.POINTS,
                        route.equals(EquationScenario.MOMENTS) ? Ink.GREEN.dotted() : Ink.BLACK.dashed(),
                        times,
                        drawn.apply(curve.mean()),
                        new double[0])));
        observable.observable().expected().ifPresent(expected -> {
            int last = times.length - 1;
            double[] when = IntStream.rangeClosed(0, last)
                    .filter(i -> i == last || (expected.atEveryTime() && (last - i) % Math.max(1, last / 10) == 0))
                    .mapToDouble(i -> times[i])
                    .toArray();
            panel.points(
                    "expect",
                    Ink.VERMILION,
                    when,
                    drawn.apply(Arrays.stream(when).map(expected::at).toArray()));
        });
        return panel;
    }

    private Optional<Figure> density(List<double[][]> paths) {
        if (hasLines()) {
            return new EquationDensity(result, problem, paths).figure();
        }
        return result.found(EnsembleEstimates.class)
                .flatMap(EnsembleEstimates::histograms)
                .map(histograms ->
                        atEnd(histograms[histograms.length - 1], EquationAnimation.referenceDensity(result)));
    }

    private Figure atEnd(Bins histogram, Optional<ReferenceSolution.DensityHistory> reference) {
        Window window = new Window(histogram.edge(0), histogram.edge(histogram.bins()));
        Panel panel = new Panel("", problem.states().get(0).name(), "probability density")
                .histogram("ensemble", Ink.SKY, histogram, 1);
        double[] points = window.points(CURVE_POINTS);
        reference.ifPresent(history -> panel.line(
                EquationScenario.FOKKER_PLANCK,
                Ink.BLACK,
                points,
                Arrays.stream(points)
                        .map(x -> Animation.interpolated(
                                history.positions(), history.values()[result.times().length - 1], x))
                        .toArray()));
        EquationAnimation.marks(problem, 0, window, problem.duration())
                .forEach(mark -> panel.mark(mark.at(), mark.label()));
        return Figure.row(
                "density",
                "The density at the end",
                "Set record.points for the density over time, and for sample paths.",
                List.of(panel));
    }

    private Figure paths(List<double[][]> paths) {
        List<Panel> panels = IntStream.range(
                        0, Math.min(MOST_PANELS, problem.states().size()))
                .mapToObj(state -> {
                    Panel panel = paths(paths.subList(0, Math.min(MOST_PATHS, paths.size())), state);
                    return panel.logarithmic(
                            false,
                            LogarithmicRange.suitsCloud(panel.up())
                                    && LogarithmicRange.suitsCloud(
                                            paths.stream().flatMapToDouble(path -> Arrays.stream(path[state]))));
                })
                .toList();
        return Figure.grid(
                "paths",
                "Sample paths",
                "The first paths of the ensemble, joined between the recorded times.",
                Math.min(2, panels.size()),
                panels);
    }

    /** Each path until it stops, with the walls and the levels near them. */
    private Panel paths(List<double[][]> paths, int state) {
        double[] times = result.times();
        Panel panel = new Panel("", Stage.TIME, problem.states().get(state).name());
        Window window = paths.stream()
                .map(path -> Window.around(path[state]))
                .reduce(Window::including)
                .orElseThrow()
                .widened(0.5);
        // A level that moves is left to the viewer.
        List<Animation.Mark> marks = new ArrayList<>(EquationAnimation.marks(problem, state, window, 0));
        marks.retainAll(EquationAnimation.marks(problem, state, window, problem.duration() / Math.PI));
        marks.retainAll(EquationAnimation.marks(problem, state, window, problem.duration()));
        for (Animation.Mark mark : marks) {
            panel.line(
                    mark.label() + " at " + problem.states().get(state).name() + " = "
                            + Digits.brief(
                                    Math.abs(mark.at()) < 1e-12 * window.width() ? 0 : mark.at(),
                                    Math.max(4, Digits.resolving(mark.at(), window.width()))),
                    Ink.GREY.dashed(),
                    new double[] {0, problem.duration()},
                    new double[] {mark.at(), mark.at()});
        }
        for (int path = 0; path < paths.size(); path++) {
            double[] running = paths.get(path)[problem.states().size()];
            int length = (int) Math.min(
                    times.length,
                    1 + Arrays.stream(running).filter(status -> status > 0).count());
            panel.line(
                    "",
                    Ink.number(path).with(Ink.Dash.SOLID).thin(),
                    Arrays.copyOf(times, length),
                    Arrays.copyOf(paths.get(path)[state], length));
        }
        return panel;
    }

    private Figure phasePlane(List<double[][]> paths) {
        int last = result.times().length - 1;
        String across = problem.states().get(0).name();
        String up = problem.states().get(1).name();
        List<double[][]> shown = paths.subList(0, Math.min(MOST_POINTS, paths.size()));
        Panel ends = new Panel("The first " + shown.size() + " paths at the end", across, up)
                .points(
                        "",
                        Ink.BLUE,
                        shown.stream().mapToDouble(path -> path[0][last]).toArray(),
                        shown.stream().mapToDouble(path -> path[1][last]).toArray());
        Panel first = new Panel("The first path", across, up)
                .line("", Ink.BLUE.thin(), paths.get(0)[0], paths.get(0)[1])
                .points("start", Ink.VERMILION, Arrays.copyOf(paths.get(0)[0], 1), Arrays.copyOf(paths.get(0)[1], 1));
        return Figure.row(
                "phase-plane",
                "The phase plane",
                "One state against the other.",
                hasLines() ? List.of(first, ends) : List.of(ends));
    }
}

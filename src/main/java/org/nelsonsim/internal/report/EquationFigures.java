package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;

/** The figures of a typed equation. */
record EquationFigures(FinishedRun result, EquationProblem problem, List<ObservableResult> observables) {
    static final List<String> NAMES = Stream.of("observables", "survival", "density", "paths", "phase-plane")
            .flatMap(name -> Stream.of("figures/" + name + ".png", "figures/" + name + ".svg"))
            .toList();

    private static final String TIME = "time t";
    private static final int MOST_PANELS = 12;
    private static final int MOST_PATHS = 6;
    private static final int SHADE_ROWS = 120;

    List<Figure> all() {
        List<double[][]> paths = result.found(EnsembleEstimates.class)
                .map(EnsembleEstimates::paths)
                .orElse(List.of());
        return Stream.of(
                        curves("observables", "The observables", false),
                        curves("survival", "The paths that have not passed yet", true),
                        density(),
                        Optional.of(paths).filter(kept -> !kept.isEmpty()).map(this::paths),
                        Optional.of(paths)
                                .filter(kept ->
                                        !kept.isEmpty() && problem.states().size() == 2)
                                .map(this::phasePlane))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Figure> curves(String name, String title, boolean passages) {
        List<ObservableResult> shown = observables.stream()
                .filter(observable -> observable.isPassage() == passages
                        && (observable.estimate().isPresent()
                                || observable.best().isPresent()))
                .toList();
        List<Panel> panels = shown.stream().limit(MOST_PANELS).map(this::curve).toList();
        return Optional.of(panels)
                .filter(some -> !some.isEmpty())
                .map(some -> Figure.grid(
                        name,
                        title,
                        "The band about the ensemble is two standard errors wide on each side, and may be thinner than its line."
                                + (shown.size() > MOST_PANELS
                                        ? " These are the first " + MOST_PANELS + "; series.csv has all."
                                        : ""),
                        Math.min(2, some.size()),
                        some));
    }

    private Panel curve(ObservableResult observable) {
        double[] times = result.times();
        UnaryOperator<double[]> drawn = values -> Arrays.stream(values)
                .map(value -> observable.isPassage() ? 1 - value : value)
                .toArray();
        Panel panel = new Panel(
                observable.name(),
                TIME,
                observable.isPassage() ? "share not yet passed" : "mean of " + observable.name());
        observable.estimate().ifPresent(found -> {
            for (int side : new int[] {-2, 2}) {
                double[] edge = new double[times.length];
                Arrays.setAll(edge, i -> found.mean()[i] + side * found.error()[i]);
                panel.line("± two standard errors", Ink.SKY.thin(), times, drawn.apply(edge));
            }
            panel.line("ensemble", Ink.BLUE, times, drawn.apply(found.mean()));
        });
        observable
                .references()
                .forEach((route, curve) -> panel.line(
                        route,
                        route.equals(EquationScenario.MOMENTS) ? Ink.GREEN.dotted() : Ink.BLACK.dashed(),
                        times,
                        drawn.apply(curve.mean())));
        observable.observable().expected().ifPresent(expected -> {
            int last = times.length - 1;
            double[] when = IntStream.rangeClosed(0, last)
                    .filter(i -> i == last || (expected.atEveryTime() && i % (1 + last / 12) == 0))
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

    /** Side by side, on the positions of the ensemble's histograms. Each time is scaled to its own peak. */
    private Optional<Figure> density() {
        return result.found(EnsembleEstimates.class)
                .flatMap(EnsembleEstimates::histograms)
                .map(histograms -> {
                    double from = Stream.of(histograms)
                            .mapToDouble(bins -> bins.edge(0))
                            .min()
                            .orElseThrow();
                    double to = Stream.of(histograms)
                            .mapToDouble(bins -> bins.edge(bins.bins()))
                            .max()
                            .orElseThrow();
                    List<Panel> panels = new ArrayList<>(List.of(shade("Ensemble", from, to, (record, x) -> {
                        Bins bins = histograms[record];
                        int bin = (int) Math.floor((x - bins.edge(0)) / (bins.edge(1) - bins.edge(0)));
                        return bin < 0 || bin >= bins.bins() ? 0.0 : (double) bins.count(bin);
                    })));
                    result.results().all(ReferenceSolution.class).stream()
                            .flatMap(solution -> solution.density().stream())
                            .findFirst()
                            .ifPresent(history -> panels.add(shade(
                                    "Fokker–Planck equation",
                                    from,
                                    to,
                                    (record, x) -> interpolated(history.positions(), history.values()[record], x))));
                    return Figure.row(
                                    "density",
                                    "The density over time",
                                    "Darker is denser. Each time is scaled to its own peak.",
                                    panels)
                            .sharingRange();
                });
    }

    private static double interpolated(double[] positions, double[] values, double x) {
        int cell = Sorted.floor(positions, x);
        return x < positions[0] || cell == positions.length - 1
                ? 0
                : values[cell]
                        + (x - positions[cell])
                                / (positions[cell + 1] - positions[cell])
                                * (values[cell + 1] - values[cell]);
    }

    private Panel shade(String title, double from, double to, BiFunction<Integer, Double, Double> density) {
        double[] times = result.times();
        double[][] columns = Arrays.stream(Sorted.even(0, problem.duration(), Math.min(200, times.length - 1)))
                .mapToObj(time -> {
                    int record = Sorted.floor(times, time + 1e-9 * problem.duration());
                    double[] column = Arrays.stream(Sorted.even(from, to, SHADE_ROWS))
                            .map(x -> density.apply(record, x))
                            .toArray();
                    double peak = Arrays.stream(column).reduce(Double.MIN_NORMAL, Math::max);
                    return Arrays.stream(column)
                            .map(value -> Math.max(0, value) / peak)
                            .toArray();
                })
                .toArray(double[][]::new);
        return new Panel(title, TIME, problem.states().get(0).name())
                .shade(new Panel.Shade(0, problem.duration(), from, to, columns, 1));
    }

    private Figure paths(List<double[][]> paths) {
        List<Panel> panels = IntStream.range(
                        0, Math.min(MOST_PANELS, problem.states().size()))
                .mapToObj(state -> {
                    Panel panel =
                            new Panel("", TIME, problem.states().get(state).name());
                    for (int path = 0; path < Math.min(MOST_PATHS, paths.size()); path++) {
                        panel.line(
                                "",
                                Ink.number(path).with(Ink.Dash.SOLID).thin(),
                                result.times(),
                                paths.get(path)[state]);
                    }
                    return panel;
                })
                .toList();
        return Figure.grid(
                "paths",
                "Sample paths",
                "The first paths of the ensemble, joined between the recorded times.",
                Math.min(2, panels.size()),
                panels);
    }

    private Figure phasePlane(List<double[][]> paths) {
        int last = result.times().length - 1;
        Panel panel = new Panel(
                        "",
                        problem.states().get(0).name(),
                        problem.states().get(1).name())
                .line("the first path", Ink.GREY.thin(), paths.get(0)[0], paths.get(0)[1])
                .points(
                        "the kept paths at the end",
                        Ink.BLUE,
                        paths.stream().mapToDouble(path -> path[0][last]).toArray(),
                        paths.stream().mapToDouble(path -> path[1][last]).toArray());
        return Figure.row("phase-plane", "The phase plane", "One state against the other.", List.of(panel));
    }
}

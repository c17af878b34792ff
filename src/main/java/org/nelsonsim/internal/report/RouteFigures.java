package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.TargetState;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.WaveHistory;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.Approximation;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** The figures of what the routes found. */
final class RouteFigures {
    private static final String VARIANCE = "variance s";
    private static final int SHADE_POINTS = 201;
    private static final int MOST_PATHS = 8;

    private final FinishedRun result;
    private final Protocol protocol;
    private final double[] times;
    private final Units units;
    private final CloudView view;

    RouteFigures(FinishedRun result, Units units) {
        this.units = units;
        this.result = result;
        protocol = result.scenario().protocol();
        times = result.times();
        view = CloudView.of(result);
    }

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        if (!result.results().giving(Series.VARIANCE).isEmpty()) {
            figures.add(variance());
        }
        if (!result.ensembles().isEmpty()) {
            figures.addAll(List.of(deviation(), paths(), histogram()));
            result.scenario().ensemble().startVariance().ifPresent(start -> figures.add(relaxation()));
        }
        return figures;
    }

    private Figure relaxation() {
        double[] born = Arrays.stream(times).map(protocol.variance()::after).toArray();
        Function<double[], double[]> excess = values -> IntStream.range(0, born.length)
                .mapToDouble(i -> values[i] / born[i] - 1)
                .toArray();
        return Figure.row(
                        "relaxation",
                        "Relaxation to |ψ|²",
                        "The ensembles start with another variance than Born's rule gives them. The difference fades as exp(−2∫κ̄ dt/γ).",
                        Stage.panels(result, units, "", "variance over Born's, less 1", (panel, stage) -> {
                            result.ensembles()
                                    .forEach(run -> panel.line(
                                            run.route().title(),
                                            ink(run.route()),
                                            stage.of(times),
                                            stage.of(excess.apply(run.variances()))));
                            panel.line(
                                    "theory",
                                    Ink.BLACK.dashed(),
                                    stage.of(times),
                                    stage.of(excess.apply(
                                            result.ensembles().get(0).expectedVariances())));
                        }))
                .sharingRange();
    }

    private Figure variance() {
        Optional<double[]> ansatz = result.found(Approximation.class).map(Approximation::variance);
        String error = ansatz.flatMap(rough -> result.variance(Route.WAVE)
                        .map(wave -> ", off by up to "
                                + Digits.percent(IntStream.range(0, wave.length)
                                        .mapToDouble(i -> Math.abs(rough[i] / wave[i] - 1))
                                        .max()
                                        .orElseThrow())))
                .orElse("");
        List<Panel> panels = Stage.panels(result, units, "", units.variance(VARIANCE), (panel, stage) -> {
            result.results()
                    .giving(Series.VARIANCE)
                    .forEach(found -> draw(
                            panel,
                            stage,
                            times,
                            found.name(),
                            found.get(Series.VARIANCE).orElseThrow()));
            if (ansatz.isPresent()) {
                panel.line(
                        "Gaussian ansatz: an approximation" + error,
                        Ink.GREY.dashed(),
                        stage.of(times),
                        stage.of(ansatz.get()));
            }
            result.found(HarmonicEnds.class)
                    .map(HarmonicEnds::target)
                    .or(() -> result.found(TargetState.class).map(TargetState::variance))
                    .ifPresent(target -> panel.line(
                            "target",
                            Ink.GUIDE,
                            new double[] {times[stage.first()], times[stage.last()]},
                            new double[] {target, target}));
        });
        return Figure.row(
                        "variance",
                        "The variance on every route",
                        "Lines are deterministic routes, and lie on each other where they agree."
                                + (result.ensembles().isEmpty()
                                        ? ""
                                        : " Symbols are the ensembles, at some of the recorded times."),
                        panels)
                .sharingRange();
    }

    /** A line for a deterministic route. An ensemble has symbols, which lie between those of the others. */
    static void draw(Panel panel, Stage stage, double[] times, RouteName route, double[] series) {
        double[] values = stage.of(series);
        if (route.isEnsemble()) {
            int offset =
                    route.is(Route.LANGEVIN) ? 0 : route.is(Route.NELSON) ? stage.stride() / 2 : stage.stride() / 4;
            int first = Math.min(offset, values.length - 1);
            panel.points(
                    route.title(),
                    ink(route),
                    thinned(stage.of(times), first, stage.stride()),
                    thinned(values, first, stage.stride()));
        } else {
            panel.line(route.title(), ink(route), stage.of(times), values);
        }
    }

    private Figure deviation() {
        List<Panel> panels = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            panels.addAll(Stage.panels(
                    result,
                    units,
                    run.route().title(),
                    "deviation (standard errors)",
                    (panel, stage) -> panel.line(
                                    run.route().title(), ink(run.route()), stage.of(times), stage.of(run.deviations()))
                            .line("threshold", Ink.BLACK.dashed(), stage.of(times), stage.of(run.thresholds(true)))
                            .line("threshold", Ink.BLACK.dashed(), stage.of(times), stage.of(run.thresholds(false)))));
        }
        return Figure.grid(
                        "deviation",
                        "How far each ensemble strays",
                        "Each ensemble's variance minus the deterministic one, in standard errors. The check fails if a curve"
                                + " crosses a dashed line, which allows for the scheme's bias and for the number of tests. Neighbouring times share their paths, so a curve wanders slowly.",
                        panels.size() / result.ensembles().size(),
                        panels)
                .sharingRange();
    }

    private Figure paths() {
        List<Panel> panels = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            panels.addAll(Stage.panels(
                    result, units, run.route().title(), units.length(view.label()), (panel, stage) -> {
                        result.wave().ifPresent(wave -> shade(panel, wave.frames(), stage));
                        view.history().ifPresent(history -> shade(panel, stage));
                        run.shownPaths().stream()
                                .map(view::shown)
                                .limit(MOST_PATHS)
                                .forEach(path ->
                                        panel.line("sample paths", Ink.BLACK.thin(), stage.of(times), stage.of(path)));
                        for (int side : new int[] {-1, 1}) {
                            double[] edge = new double[times.length];
                            Arrays.setAll(
                                    edge,
                                    record -> run.frame(record)
                                            - view.origin(record)
                                            + run.statistics().mean(record)
                                            + side * Math.sqrt(run.statistics().variance(record)));
                            panel.line(
                                    "mean ± one standard deviation of the ensemble",
                                    Ink.VERMILION.dashed(),
                                    stage.of(times),
                                    stage.of(edge));
                        }
                    }));
        }
        return Figure.grid(
                        "paths",
                        "Sample paths",
                        "The first paths of each ensemble, joined between the recorded times."
                                + (result.wave().isPresent()
                                        ? " The shade is the density |ψ|² of the grid wavefunction, darkest at its peak."
                                        : view.history()
                                                .map(history -> " The shade is the density from the "
                                                        + history.route().title() + ", darkest at its peak.")
                                                .orElse(""))
                                + " The dashed lines show the ensemble's spread, not an error.",
                        panels.size() / result.ensembles().size(),
                        panels)
                .sharingRange();
    }

    private void shade(Panel panel, List<WaveHistory.Frame> frames, Stage stage) {
        double from = times[stage.first()];
        double to = times[stage.last()];
        double peak = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.density()))
                .max()
                .orElseThrow();
        double[][] columns = frames.stream()
                .filter(frame -> frame.time() >= from && frame.time() <= to)
                .map(WaveHistory.Frame::density)
                .toArray(double[][]::new);
        Interval span = frames.get(0).span();
        panel.shade(new Panel.Shade(from, to, span.low(), span.high(), columns, peak));
    }

    private void shade(Panel panel, Stage stage) {
        Window window = IntStream.range(0, times.length)
                .mapToObj(view::window)
                .reduce(Window::including)
                .orElseThrow();
        double[][] columns = Arrays.stream(Animation.thinned(stage.last() - stage.first() + 1, 400, 0))
                .mapToObj(index -> view.density(stage.first() + index, window, SHADE_POINTS))
                .toArray(double[][]::new);
        double peak =
                Arrays.stream(columns).flatMapToDouble(Arrays::stream).max().orElseThrow();
        panel.shade(
                new Panel.Shade(times[stage.first()], times[stage.last()], window.from(), window.to(), columns, peak));
    }

    private Figure histogram() {
        int snapshot = Math.min(1, result.end());
        List<Panel> panels = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            Bins histogram =
                    run.statistics().histogram(snapshot).shifted(run.frame(result.end()) - view.origin(result.end()));
            Panel panel = new Panel(
                            run.route().title(), units.length(view.label()), units.density("probability density"))
                    .histogram(
                            run.route().title(),
                            ink(run.route()),
                            histogram,
                            histogram.total() < 5000 ? 12 : result.appearance().mergedBins());
            double[] positions = Sorted.even(histogram.edge(0), histogram.edge(histogram.bins()), 240);
            result.wave()
                    .ifPresent(wave -> panel.line(
                            "|ψ|² on the grid",
                            Ink.BLACK,
                            positions,
                            Arrays.stream(positions)
                                    .map(wave.snapshots().get(snapshot)::at)
                                    .toArray()));
            view.history()
                    .ifPresent(history -> panel.line(
                            history.route().title(),
                            Ink.BLACK,
                            positions,
                            view.density(
                                    result.end(),
                                    new Window(positions[0], positions[positions.length - 1]),
                                    positions.length)));
            if (result.wave().isEmpty() && view.history().isEmpty()) {
                result.variance(Route.VARIANCE)
                        .map(variances -> variances[result.end()])
                        .ifPresent(variance -> panel.line(
                                "Gaussian of the variance equation",
                                Ink.BLACK,
                                positions,
                                Arrays.stream(positions)
                                        .map(new GaussianState(variance, 0)::density)
                                        .toArray()));
            }
            panels.add(panel);
        }
        return Figure.row(
                        "histogram",
                        "The distribution at the end",
                        "Where the paths are when the protocol ends"
                                + (result.wave().isPresent() ? ", under |ψ|²." : "."),
                        panels)
                .sharingRange();
    }

    static Ink ink(RouteName route) {
        return route.listed().map(RouteFigures::ink).orElse(route.isEnsemble() ? Ink.VERMILION : Ink.BLACK);
    }

    private static Ink ink(Route route) {
        return switch (route) {
            case VARIANCE -> Ink.SKY.thick();
            case ERMAKOV -> Ink.BLACK.dashed();
            case WAVE -> Ink.GREEN.dotted();
            case LANGEVIN -> Ink.ORANGE;
            case NELSON -> Ink.BLUE;
        };
    }

    private static double[] thinned(double[] values, int first, int stride) {
        return IntStream.iterate(first, i -> i < values.length, i -> i + stride)
                .mapToDouble(i -> values[i])
                .toArray();
    }
}

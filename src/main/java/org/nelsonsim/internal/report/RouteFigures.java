package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.Approximation;
import org.nelsonsim.internal.study.HarmonicEnds;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** The figures of what the routes found. */
final class RouteFigures {
    /** The label of the curve for ensembles that do not start from the stationary state. */
    static final String EXPECTED = "expected from start_variance";

    /** For the caption of what {@link #draw} makes of the ensembles. */
    static final String SYMBOLS =
            " Symbols are the ensembles, at some of the recorded times, with bars of two standard errors on each side."
                    + " Neighbouring times share their paths, so they stray together.";

    private static final String VARIANCE = "variance s";
    private static final int MOST_PATHS = 8;

    private final FinishedRun result;
    private final Protocol protocol;
    private final double[] times;
    private final Units units;
    private final CloudView view;
    private final Optional<TrapDensity> density;
    private final Map<Stage, Panel.Shade> shades = new HashMap<>();

    RouteFigures(FinishedRun result, Units units) {
        this.units = units;
        this.result = result;
        protocol = result.scenario().protocol();
        times = result.times();
        view = CloudView.of(result);
        density = TrapDensity.of(result, view);
    }

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        if (!result.results().giving(Series.VARIANCE).isEmpty()) {
            figures.add(variance());
        }
        density.filter(any -> times.length > 1).map(this::density).ifPresent(figures::add);
        if (!result.ensembles().isEmpty()) {
            figures.addAll(List.of(deviation(), paths(), histogram()));
            result.scenario().ensemble().startVariance().ifPresent(start -> figures.add(relaxation()));
        }
        return figures;
    }

    /** The ensembles that start with a variance of their own. */
    private List<EnsembleRun> startingApart() {
        return result.scenario().ensemble().startVariance().isPresent() ? result.ensembles() : List.of();
    }

    private Figure relaxation() {
        List<Panel> panels = Stage.panels(result, units, "", "variance over Born's, less 1", "", (panel, stage) -> {
            for (EnsembleRun run : result.ensembles()) {
                double[] born = result.variance(Route.ERMAKOV)
                        .filter(any -> run.route().is(Route.NELSON))
                        .orElseGet(() -> result.results().timeline().sample(protocol.variance()::after));
                UnaryOperator<double[]> excess = values -> stage.of(IntStream.range(0, born.length)
                        .mapToDouble(i -> values[i] / born[i] - 1)
                        .toArray());
                panel.line(run.route().title(), ink(run.route()), stage.of(times), excess.apply(run.variances()))
                        .line("theory", Ink.BLACK.dashed(), stage.of(times), excess.apply(run.expectedVariances()));
            }
        });
        return Figure.row(
                        "relaxation",
                        "Relaxation to |ψ|²",
                        "The ensembles start with the given start_variance, in place of the variance that Born's rule gives them. In theory the difference changes as exp(−2∫κ̄ dt/γ).",
                        panels)
                .sharingRange();
    }

    private Figure density(TrapDensity known) {
        Optional<double[]> centre = result.system()
                .filter(system -> !view.travels() && system.drive().travel() > 0)
                .map(system -> result.results()
                        .timeline()
                        .sample(time -> system.drive().after(time).position()));
        return Figure.row(
                        "density",
                        "The density over space and time",
                        known.note(result) + (view.travels() ? " The view travels with the cloud's mean." : ""),
                        Stage.panels(result, units, "", view.label(), "m", (panel, stage) -> {
                            shade(panel, stage);
                            centre.ifPresent(positions -> panel.line(
                                    "centre of the trap", Ink.BLACK.dashed(), stage.of(times), stage.of(positions)));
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
        List<Panel> panels = Stage.panels(result, units, "", VARIANCE, "m²", (panel, stage) -> {
            panel.magnitude();
            result.results()
                    .giving(Series.VARIANCE)
                    .forEach(found -> draw(
                            panel,
                            stage,
                            times,
                            found.name(),
                            found.get(Series.VARIANCE).orElseThrow(),
                            found.get(Series.VARIANCE_ERROR)));
            startingApart()
                    .forEach(run ->
                            panel.line(EXPECTED, Ink.PURPLE, stage.of(times), stage.of(run.expectedVariances())));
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
                        "Lines are deterministic routes."
                                + (result.ensembles().isEmpty() ? "" : SYMBOLS)
                                + (startingApart().isEmpty()
                                        ? ""
                                        : " The ensembles start with the given start_variance, so they are tested against the curve that is expected from it, and not against the other lines."),
                        LogarithmicRange.whereNeeded(panels))
                .sharingRange();
    }

    /** A line for a deterministic route. An ensemble has symbols with error bars, which lie between those of the others. */
    static void draw(
            Panel panel, Stage stage, double[] times, RouteName route, double[] series, Optional<double[]> errors) {
        double[] values = stage.of(series);
        if (route.isEnsemble()) {
            int offset =
                    route.is(Route.LANGEVIN) ? 0 : route.is(Route.NELSON) ? stage.stride() / 2 : stage.stride() / 4;
            int first = Math.min(offset, values.length - 1);
            double[] bars = errors.stream()
                    .flatMapToDouble(all -> Arrays.stream(thinned(stage.of(all), first, stage.stride())))
                    .map(error -> 2 * error)
                    .toArray();
            panel.add(new Panel.Series(
                    route.title(),
                    Panel.Kind.POINTS,
                    ink(route),
                    thinned(stage.of(times), first, stage.stride()),
                    thinned(values, first, stage.stride()),
                    bars));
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
                    "",
                    (panel, stage) -> panel.line(
                                    run.route().title(), ink(run.route()), stage.of(times), stage.of(run.deviations()))
                            .line("threshold", Ink.BLACK.dashed(), stage.of(times), stage.of(run.thresholds(true)))
                            .line("threshold", Ink.BLACK.dashed(), stage.of(times), stage.of(run.thresholds(false)))));
        }
        return Figure.grid(
                        "deviation",
                        "How far each ensemble strays",
                        "Each ensemble's variance minus the expected one, in standard errors. The check fails if a curve"
                                + " crosses a dashed line, which allows for the scheme's bias and for the number of tests. Neighbouring times share their paths, so a curve wanders slowly.",
                        panels.size() / result.ensembles().size(),
                        panels)
                .sharingRange();
    }

    private Figure paths() {
        List<Panel> panels = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            panels.addAll(Stage.panels(result, units, run.route().title(), view.label(), "m", (panel, stage) -> {
                shade(panel, stage);
                run.shownPaths().stream()
                        .map(view::shown)
                        .limit(MOST_PATHS)
                        .forEach(path -> panel.line("sample paths", Ink.BLACK.thin(), stage.of(times), stage.of(path)));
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
                                + density.map(known -> " " + known.note(result)).orElse("")
                                + " The dashed lines show the ensemble's spread, not an error.",
                        panels.size() / result.ensembles().size(),
                        panels)
                .sharingRange();
    }

    private void shade(Panel panel, Stage stage) {
        density.ifPresent(known -> panel.shade(shades.computeIfAbsent(stage, absent -> known.during(stage, times))));
    }

    private Figure histogram() {
        int snapshot = Math.min(1, result.end());
        List<Panel> panels = new ArrayList<>();
        for (EnsembleRun run : result.ensembles()) {
            Bins histogram =
                    run.statistics().histogram(snapshot).shifted(run.frame(result.end()) - view.origin(result.end()));
            Panel panel = new Panel(run.route().title(), view.label(), "probability density")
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
            if (startingApart().contains(run)) {
                GaussianState expected = new GaussianState(run.expectedVariances()[result.end()], 0);
                panel.line(
                        EXPECTED,
                        Ink.PURPLE.dashed(),
                        positions,
                        Arrays.stream(positions).map(expected::density).toArray());
            }
            panels.add(panel);
        }
        AxisUnit length =
                AxisUnit.of(units, "m", AxisUnit.largest(panels.stream().flatMapToDouble(Panel::across)));
        panels.replaceAll(
                panel -> AxisUnit.convert(panel, length, units.si() ? length.inverse() : new AxisUnit(1, "1/length")));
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

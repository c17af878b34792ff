package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Doubles;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Control;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.TrapSystem;

/** The figures of a trap whose centre, controls or cloud move. */
record MotionFigures(FinishedRun result, TrapSystem system, Units units) {
    private static final int POINTS = 1000;

    /** The centre and each control, as far as they change. A refined stiffness is drawn here too, beside its first guess. */
    Optional<Figure> controls() {
        Optional<AxisScenario.Refined> refined =
                result.found(AxisScenario.class).flatMap(AxisScenario::refined);
        List<Panel> panels = new ArrayList<>();
        refined.flatMap(any -> control("Stiffness", units.stiffness("κ"), new Control.Stiffness(), refined))
                .ifPresent(panels::add);
        control("Centre of the trap", units.length("position"), new Control.Position(), refined)
                .ifPresent(panels::add);
        control("Coupling", units.label("g", "J m"), new Control.Coupling(), refined)
                .ifPresent(panels::add);
        List<String> names = system.potential().controls();
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            control("Control " + name, name, new Control.Named(name, index), refined)
                    .ifPresent(panels::add);
        }
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(Figure.grid(
                        "controls",
                        refined.isPresent() ? "The first guess and the result" : "What else the protocol changes",
                        "From just before the start to just after the end.",
                        Math.min(2, panels.size()),
                        panels));
    }

    private Optional<Panel> control(
            String title, String label, Control control, Optional<AxisScenario.Refined> refined) {
        Panel panel = new Panel(title, units.time(), label);
        refined.ifPresent(origin -> {
            draw(panel, "first guess", Ink.ORANGE.dashed(), origin.guess(), control);
            if (result.scenario().export().isPresent()) {
                draw(panel, "command", Ink.GREEN.dotted(), origin.command(), control);
            }
        });
        draw(panel, refined.isPresent() ? "result" : "", Ink.BLUE, system.drive(), control);
        double rest = control.of(system.drive().initial());
        return Optional.of(panel)
                .filter(drawn -> drawn.series().stream()
                        .flatMapToDouble(line -> Arrays.stream(line.y()))
                        .anyMatch(value -> value != rest));
    }

    private void draw(Panel panel, String label, Ink ink, Drive drive, Control control) {
        double margin = 0.06
                * (drive.duration() > 0
                        ? drive.duration()
                        : result.results().timeline().last());
        Doubles times = new Doubles();
        Doubles values = new Doubles();
        times.add(-margin);
        values.add(control.of(drive.initial()));
        double[] knots = drive.knots().times();
        for (double time : Sorted.union(
                Sorted.even(0, drive.duration(), POINTS),
                knots.length < 10 * POINTS ? knots : new double[0],
                new double[] {drive.duration() + margin})) {
            for (TrapSetting side : List.of(drive.before(time), drive.after(time))) {
                times.add(time);
                values.add(control.of(side));
            }
        }
        panel.line(label, ink, times.toArray(), values.toArray());
    }

    /** The mean on every route, unless it stays where it is. */
    Optional<Figure> mean() {
        double[] times = result.times();
        Timeline timeline = result.results().timeline();
        double[] centre = timeline.sample(time -> system.drive().after(time).position());
        List<RouteResult> routes = result.results().giving(Series.MEAN);
        CloudView view = CloudView.of(result);
        boolean moves = view.history()
                .filter(known -> IntStream.range(0, times.length)
                        .anyMatch(record -> centre[record] != centre[0]
                                || Math.abs(known.mean(record) - known.mean(0))
                                        > 1e-4 * Math.sqrt(known.variance(record))))
                .isPresent();
        if (!moves) {
            return Optional.empty();
        }
        List<Panel> panels =
                new ArrayList<>(Stage.panels(result, units, "", units.length("mean position"), (panel, stage) -> {
                    routes.forEach(route -> RouteFigures.draw(panel, stage, times, route.name(), means(route)));
                    panel.line("centre of the trap", Ink.GREY.dashed(), stage.of(times), stage.of(centre));
                }));
        int columns = panels.size();
        if (view.travels()) {
            panels.addAll(Stage.panels(result, units, "Lag", units.length("mean less the centre"), (panel, stage) -> {
                for (RouteResult route : routes) {
                    double[] lag = means(route);
                    Arrays.setAll(lag, record -> lag[record] - centre[record]);
                    RouteFigures.draw(panel, stage, times, route.name(), lag);
                }
            }));
        }
        return Optional.of(Figure.grid(
                "mean",
                "The mean on every route",
                "Lines are deterministic routes, and symbols ensembles. A mean that swings in the hold is left excited."
                        + (view.travels() ? " The lower row shows how far the cloud is from the trap's centre." : ""),
                columns,
                panels));
    }

    private static double[] means(RouteResult route) {
        return route.get(Series.MEAN).orElseThrow().clone();
    }
}

package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.system.TrapSystem;

/** The figure of a cloud that moves. */
record MotionFigures(FinishedRun result, TrapSystem system, Units units) {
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
        List<Panel> panels = new ArrayList<>(Stage.panels(result, units, "", "mean position", "m", (panel, stage) -> {
            routes.forEach(route ->
                    RouteFigures.draw(panel, stage, times, route.name(), means(route), route.get(Series.MEAN_ERROR)));
            panel.line("centre of the trap", Ink.GREY.dashed(), stage.of(times), stage.of(centre));
        }));
        int columns = panels.size();
        if (view.travels()) {
            panels.addAll(Stage.panels(result, units, "Lag", "mean less the centre", "m", (panel, stage) -> {
                for (RouteResult route : routes) {
                    double[] lag = means(route);
                    Arrays.setAll(lag, record -> lag[record] - centre[record]);
                    RouteFigures.draw(panel, stage, times, route.name(), lag, route.get(Series.MEAN_ERROR));
                }
                // On an axis of its own, round-off would look like a swing.
                double least = Math.sqrt(view.history().orElseThrow().variance(stage.last())) / 10;
                if (AxisUnit.largest(panel.up()) < least) {
                    panel.spanning(-least, least);
                }
            }));
        }
        return Optional.of(Figure.grid(
                "mean",
                "The mean on every route",
                "Lines are deterministic routes." + (result.ensembles().isEmpty() ? "" : RouteFigures.SYMBOLS)
                        + (view.travels() ? " The lower row shows how far the cloud is from the trap's centre." : ""),
                columns,
                panels));
    }

    private static double[] means(RouteResult route) {
        return route.get(Series.MEAN).orElseThrow().clone();
    }
}

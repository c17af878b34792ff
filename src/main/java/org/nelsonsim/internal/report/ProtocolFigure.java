package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Appearance;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Kick;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.protocol.Schedule;

/** The figure of the stiffness against time. */
record ProtocolFigure(FinishedRun result, List<Sampling.Row> rows, Units units) {
    /** A rival protocol is drawn beside this one. */
    Figure figure(Optional<Protocol> rival) {
        List<Panel> panels = result.appearance().curves().stream()
                .map(curve -> panel(curve, rival))
                .toList();
        List<Kick> kicks = result.scenario().protocol().drive().kicks();
        kicks.stream()
                .limit(8)
                .forEach(kick -> panels.get(0).mark(kick.time(), "kick " + Digits.brief(kick.strength(), 3)));
        return Figure.row(
                "stiffness",
                "The protocol",
                result.appearance().caption()
                        + (kicks.isEmpty() ? "" : " Dotted lines mark delta kicks, with their strengths."),
                panels);
    }

    private Panel panel(Appearance.Curve curve, Optional<Protocol> rival) {
        Protocol protocol = result.scenario().protocol();
        Trap initial = protocol.transition().initial();
        Function<Protocol, Schedule> schedule = curve.classical() ? Protocol::classicalStiffness : Protocol::stiffness;
        Panel panel = curve.classical()
                ? stiffness(
                        curve.title(),
                        "classical κ",
                        initial.classicalStiffness(),
                        Sampling.Row::classicalStiffness,
                        schedule.apply(protocol))
                : stiffness(curve.title(), "κ", initial.stiffness(), Sampling.Row::stiffness, schedule.apply(protocol));
        rival.ifPresent(other -> {
            double[] during = Sorted.even(0, other.duration(), 300);
            panel.line(
                    "polynomial",
                    Ink.ORANGE.dashed(),
                    during,
                    Arrays.stream(during).map(schedule.apply(other)::after).toArray());
        });
        return panel;
    }

    private Panel stiffness(
            String title, String symbol, double initial, ToDoubleFunction<Sampling.Row> column, Schedule schedule) {
        Protocol protocol = result.scenario().protocol();
        double margin = 0.06
                * (protocol.duration() > 0
                        ? protocol.duration()
                        : 1 / protocol.transition().target().angularFrequency());
        double[] after = Sorted.even(protocol.duration(), protocol.duration() + margin, 40);
        double[] x = Stream.of(
                        DoubleStream.of(-margin, 0),
                        rows.stream().mapToDouble(Sampling.Row::time),
                        Arrays.stream(after))
                .flatMapToDouble(part -> part)
                .toArray();
        double[] y = Stream.of(
                        DoubleStream.of(initial, initial),
                        rows.stream().mapToDouble(column),
                        Arrays.stream(after).map(schedule::after))
                .flatMapToDouble(part -> part)
                .toArray();
        return new Panel(title, units.time(), units.stiffness(symbol)).line("this protocol", Ink.BLUE, x, y);
    }
}

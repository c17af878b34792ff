package org.nelsonsim.internal.report;

import java.util.ArrayList;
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

/**
 * The figure of the stiffness against time.
 *
 * @param limits those of the particle's own stiffness
 */
record ProtocolFigure(FinishedRun result, List<Sampling.Row> rows, Units units, List<LimitLines.Limit> limits) {
    /** How much is shown before the start and after the end, as shares of the duration. */
    static final double BEFORE = 0.06;

    static final double AFTER = 0.1;

    private static final int MOST_KICKS = 200;
    private static final int MOST_LABELLED_KICKS = 8;

    /** A rival protocol is drawn beside this one. */
    Figure figure(Optional<Protocol> rival) {
        List<Appearance.Curve> curves = result.appearance().curves();
        LimitLines lines = new LimitLines();
        StiffnessScale own = StiffnessScale.of(result, units);
        List<Panel> panels = new ArrayList<>();
        for (Appearance.Curve curve : curves) {
            StiffnessScale scale = panels.isEmpty() ? own : StiffnessScale.ofAnalogue(result, units);
            Panel panel = panel(curve, scale, rival);
            if (panels.isEmpty()) {
                markKicks(panel);
            }
            panels.add(lines.around(
                    panel,
                    panels.isEmpty()
                            ? limits.stream()
                                    .map(limit -> limit.shown(own.shown()))
                                    .toList()
                            : List.of(),
                    units,
                    largest -> AxisUnit.of(units, scale.unit(), largest)));
        }
        panels.forEach(LogarithmicRange::whereNeeded);
        return Figure.row(
                "stiffness",
                "The protocol",
                result.appearance().caption()
                        + scaleNote(own, curves.size() > 1)
                        + own.note(panels.get(0))
                        + kickNote()
                        + lines.note(),
                panels);
    }

    private static String scaleNote(StiffnessScale own, boolean analogue) {
        return own.unit().equals("Hz")
                ? " The trap frequency is √(κ/m)/2π"
                        + (analogue ? ", and the analogue's corner frequency κ̄/2πγ." : ".")
                : "";
    }

    private List<Kick> kicks() {
        return result.system()
                .map(system -> system.drive().kicks())
                .orElseGet(() -> result.scenario().protocol().drive().kicks());
    }

    private void markKicks(Panel panel) {
        List<Kick> kicks = kicks();
        AxisUnit time = AxisUnit.ofTime(units, panel);
        for (Kick kick : kicks.subList(0, Math.min(MOST_KICKS, kicks.size()))) {
            String strength = units.si()
                    ? Digits.brief(kick.strength() / StiffnessScale.mass(result) * time.size(), 3) + "/" + time.name()
                    : Digits.brief(kick.strength(), 3);
            panel.mark(kick.time(), kicks.size() > MOST_LABELLED_KICKS ? "" : "kick " + strength);
        }
    }

    private String kickNote() {
        int count = kicks().size();
        if (count > MOST_LABELLED_KICKS) {
            return " Dotted lines mark " + (count > MOST_KICKS ? "the first " + MOST_KICKS + " of " : "") + "the "
                    + Digits.count(count) + " delta kicks; result.json has their strengths.";
        }
        return count == 0
                ? ""
                : " Dotted lines mark delta kicks, with their strengths" + (units.si() ? " ∫ω² dt." : ".");
    }

    private Panel panel(Appearance.Curve curve, StiffnessScale scale, Optional<Protocol> rival) {
        Protocol protocol = result.scenario().protocol();
        Trap trap = protocol.transition().initial();
        Function<Protocol, Schedule> schedule = curve.classical() ? Protocol::classicalStiffness : Protocol::stiffness;
        ToDoubleFunction<Sampling.Row> column =
                curve.classical() ? Sampling.Row::classicalStiffness : Sampling.Row::stiffness;
        double initial = curve.classical() ? trap.classicalStiffness() : trap.stiffness();
        double end =
                rows.isEmpty() ? protocol.duration() : rows.get(rows.size() - 1).time();
        double span = end > 0 ? end : 1 / protocol.transition().target().angularFrequency();
        double[] after = Sorted.even(end, end + AFTER * span, 40);
        double[] x = Stream.of(
                        DoubleStream.of(-BEFORE * span, 0),
                        rows.stream().mapToDouble(Sampling.Row::time),
                        Arrays.stream(after))
                .flatMapToDouble(part -> part)
                .toArray();
        double[] y = Stream.of(
                        DoubleStream.of(initial, initial),
                        rows.stream().mapToDouble(column),
                        Arrays.stream(after).map(schedule.apply(protocol)::after))
                .flatMapToDouble(part -> part)
                .toArray();
        Panel panel = new Panel(curve.title(), Stage.TIME, scale.quantity())
                .magnitude()
                .stripe(end, end + AFTER * span, "hold")
                .line("this protocol", Ink.BLUE, x, scale.of(y));
        rival.ifPresent(other -> {
            double[] during = Sorted.even(0, other.duration(), 300);
            panel.line(
                    "polynomial",
                    Ink.ORANGE.dashed(),
                    during,
                    scale.of(Arrays.stream(during)
                            .map(schedule.apply(other)::after)
                            .toArray()));
        });
        return panel;
    }
}

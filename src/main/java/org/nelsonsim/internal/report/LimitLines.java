package org.nelsonsim.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.system.LimitedControl;
import org.nelsonsim.internal.system.RefineSettings;
import org.nelsonsim.internal.system.SystemScenario;

/** Draws limits across the panels of one figure, and notes those that are too far away to be drawn. */
final class LimitLines {
    static final Ink INK = Ink.VERMILION.with(Ink.Dash.DASH_DOTTED);

    /** A limit further than this many times the curve's range from it would flatten the curve. */
    private static final double FARTHEST = 4;

    private final StringBuilder note = new StringBuilder();

    /** Two limits; one that is not set is infinite. */
    record Limit(String label, Ink ink, double min, double max) {
        Limit shown(DoubleUnaryOperator scale) {
            return new Limit(label, ink, scale.applyAsDouble(min), scale.applyAsDouble(max));
        }
    }

    /** The limits of an axis's control: those that the file states, and those that its refinement keeps. */
    static List<Limit> of(ScenarioFile file, int axis, String control) {
        Predicate<LimitedControl> named = limited -> limited.control().name().equals(control);
        Optional<RefineSettings> refine = file.system().flatMap(SystemScenario::refine);
        List<Limit> kept = refine.stream()
                .flatMap(settings -> settings.controls().get(axis).stream())
                .filter(named)
                .map(limited -> new Limit("limit", INK, limited.min(), limited.max()))
                .toList();
        Stream<Limit> stated = file.limits(axis).stream()
                .filter(named)
                .map(limited -> new Limit("limit", INK, limited.min(), limited.max()))
                .filter(limit -> !kept.contains(limit))
                .map(limit -> kept.isEmpty()
                        ? limit
                        : new Limit("limit of the first guess", Ink.GREY.dotted(), limit.min(), limit.max()));
        return Stream.concat(stated, kept.stream()).toList();
    }

    /**
     * Converts a panel over time to a laboratory's units, with its limits drawn.
     *
     * @param unit that of the vertical axis, from its largest value
     */
    Panel around(Panel panel, List<Limit> limits, Units units, DoubleFunction<AxisUnit> unit) {
        DoubleSummaryStatistics curve = panel.up().summaryStatistics();
        DoubleSummaryStatistics times = panel.across().summaryStatistics();
        double size = AxisUnit.largest(panel.up());
        double reach = FARTHEST * (curve.getMax() > curve.getMin() ? curve.getMax() - curve.getMin() : size);
        for (Limit limit : limits) {
            for (double level : new double[] {limit.min(), limit.max()}) {
                if (level >= curve.getMin() - reach && level <= curve.getMax() + reach) {
                    panel.line(limit.label(), limit.ink(), new double[] {times.getMin(), times.getMax()}, new double[] {
                        level, level
                    });
                } else if (Double.isFinite(level)) {
                    String value = unit.apply(Math.abs(level)).text(level, 3);
                    note.append(" The " + limit.label() + " at " + value + " is off the axis of the " + panel.vertical()
                            + ".");
                }
            }
        }
        return AxisUnit.convert(panel, AxisUnit.ofTime(units, panel), unit.apply(AxisUnit.largest(panel.up())));
    }

    /** Sentences for the caption. */
    String note() {
        return note.toString();
    }
}

package org.nelsonsim.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;

/** The paper's figures of protocols against time or against the variance. */
final class CurveFigures {
    private static final List<Ink> INKS = List.of(Ink.ORANGE, Ink.GREY.dashed(), Ink.BLACK.with(Ink.Dash.DASH_DOTTED));

    /** The right-hand panels hold other protocols, so under one legend they need other inks. */
    private static final List<Ink> RIGHT_INKS =
            List.of(Ink.ORANGE, Ink.BLUE.dashed(), Ink.GREEN.with(Ink.Dash.DASH_DOTTED));

    private static final String SCALED_TIME = "t/Δt";
    private static final int INTERVALS = 300;

    private final Findings findings;

    /** A quantity along a protocol. */
    private record Quantity(String label, Function<Protocol, DoubleUnaryOperator> of) {}

    private static final Quantity VARIANCE =
            new Quantity("variance s", protocol -> during(protocol, protocol.variance()));
    private static final Quantity STIFFNESS =
            new Quantity("quantum stiffness κ", protocol -> during(protocol, protocol.stiffness()));
    private static final Quantity CLASSICAL =
            new Quantity("classical stiffness", protocol -> during(protocol, protocol.classicalStiffness()));
    private static final Quantity FRACTION = new Quantity(SCALED_TIME, protocol -> time -> time / protocol.duration());
    private static final Quantity ENERGY = new Quantity(
            "energy E",
            protocol -> time -> state(protocol, time)
                    .energy(protocol.particle(), STIFFNESS.of().apply(protocol).applyAsDouble(time)));
    private static final Quantity PHASE = new Quantity(
            "squared phase α²",
            protocol -> time -> StrictMath.pow(state(protocol, time).chirp(protocol.particle()), 2));

    CurveFigures(Findings findings) {
        this.findings = findings;
    }

    private static DoubleUnaryOperator during(Protocol protocol, Schedule schedule) {
        return schedule.until(protocol.duration());
    }

    private static GaussianState state(Protocol protocol, double time) {
        double variance = during(protocol, protocol.variance()).applyAsDouble(time);
        return new GaussianState(
                variance,
                protocol.particle()
                        .varianceRate(
                                variance,
                                during(protocol, protocol.classicalStiffness()).applyAsDouble(time)));
    }

    Figure step() {
        Panel variance = new Panel("(a)", "t − center (2/ω_i)", VARIANCE.label());
        Panel stiffness = new Panel("(b)", "t − center (2/ω_i)", STIFFNESS.label());
        Panel classical = new Panel("(b) inset", "", "classical κ");
        double[] offsets = Sorted.even(-4, 4, 800);
        for (double epsilon : Catalogue.EPSILONS) {
            Protocol protocol = findings.protocol(Entry.step(epsilon));
            Function<Schedule, double[]> sample = schedule -> Arrays.stream(offsets)
                    .map(offset -> schedule.after(Math.max(0, 10 * epsilon + offset)))
                    .toArray();
            String label = "ε = " + Digits.brief(epsilon);
            Ink ink = epsilon < 1 ? Ink.ORANGE : Ink.BLACK.dashed();
            variance.line(label, ink, offsets, sample.apply(protocol.variance()));
            stiffness.line(label, ink, offsets, sample.apply(protocol.stiffness()));
            classical.line(label, ink, offsets, sample.apply(protocol.classicalStiffness()));
        }
        return Figure.row(
                "figure-1-smooth-step",
                "Figure 1. The smooth step",
                "The variance, and the quantum stiffness that matches a classical tanh step (inset).",
                List.of(variance, stiffness.inset(classical, 0.01, 0.04)));
    }

    /** The paper's captions give the middle λ as 0.1 in its figure 2, and as 0.5 elsewhere. */
    Figure againstVariance(int number, Cost cost, double middleLambda) {
        List<List<Entry>> columns = columns(cost, middleLambda);
        return Figure.grid(
                "figure-" + number + "-" + cost + "-against-variance",
                "Figure " + number + ". The " + cost + " optimum against the variance",
                "Left: μ = 0.1 and three values of λ. Right: λ = 1 and three values of μ. A negative stiffness is an inverted trap.",
                2,
                panels(columns, VARIANCE, List.of(CLASSICAL, STIFFNESS)));
    }

    Figure againstTime(int number, Cost cost) {
        List<List<Entry>> columns = columns(cost, 0.5);
        Quantity density = cost == Cost.ENERGY ? ENERGY : PHASE;
        List<Panel> panels = panels(columns, FRACTION, List.of(VARIANCE, STIFFNESS, density));
        Quantity sum = new Quantity(
                cost == Cost.ENERGY ? "∫E dt" : "∫α² dt",
                protocol -> time ->
                        Quadrature.over(new double[] {0, time}, 6, density.of().apply(protocol)));
        for (int column = 0; column < 2; column++) {
            panels.get(4 + column)
                    .inset(
                            curves(
                                    new Panel(letter(4 + column) + " inset", "", sum.label()),
                                    columns,
                                    column,
                                    FRACTION,
                                    sum),
                            0.01,
                            0.04)
                    .headroom(cost == Cost.ENERGY ? 0.35 : 0.6);
        }
        return Figure.grid(
                "figure-" + number + "-" + cost + "-against-time",
                "Figure " + number + ". The " + cost + " optimum against time",
                "Time is scaled to each protocol's own duration. Left: μ = 0.1. Right: λ = 1. The insets show the cost as it adds up.",
                2,
                panels);
    }

    Figure appendix() {
        List<List<Entry>> columns = List.of(
                Catalogue.varyingLambda(Cost.WORK, 0, 0.1, 1, 10), Catalogue.varyingMu(Cost.WORK, 1, 0.1, 0.05, 0.01));
        List<Quantity> rows = List.of(VARIANCE, CLASSICAL, STIFFNESS);
        List<Panel> panels = new ArrayList<>();
        Protocol kicked = findings.protocol(Entry.optimal(Cost.WORK, 1, 0));
        List<ToDoubleFunction<Trap>> ends = List.of(Trap::variance, Trap::classicalStiffness, Trap::stiffness);
        for (int row = 0; row < rows.size(); row++) {
            Quantity quantity = rows.get(row);
            double[] rest = {
                ends.get(row).applyAsDouble(kicked.transition().initial()),
                ends.get(row).applyAsDouble(kicked.transition().target())
            };
            panels.add(curves(new Panel(letter(2 * row), SCALED_TIME, quantity.label()), columns, 0, FRACTION, quantity)
                    .points("traps at rest", Ink.VERMILION, new double[] {0, 1}, rest));
            Panel smooth = new Panel(letter(2 * row + 1), SCALED_TIME, quantity.label())
                    .line("λ = 1, μ = 0", INKS.get(1), sample(kicked, FRACTION), sample(kicked, quantity));
            List<Ink> inks = List.of(Ink.SKY, Ink.BLUE.dotted(), Ink.GREEN);
            for (int i = 0; i < inks.size(); i++) {
                Protocol protocol = findings.protocol(columns.get(1).get(i));
                smooth.line(
                        columns.get(1).get(i).weights(),
                        inks.get(i),
                        sample(protocol, FRACTION),
                        sample(protocol, quantity));
            }
            panels.add(smooth);
        }
        return Figure.grid(
                "figure-9-work",
                "Figure 9. The work optimum",
                "Left: μ = 0. Each jump of the classical stiffness is a delta kick of the quantum trap, which (e) cannot show; λ = 1 has "
                        + kicked.drive().kicks().size() + ". Right: λ = 1 and falling μ, beside μ = 0.",
                2,
                panels);
    }

    private static List<List<Entry>> columns(Cost cost, double middleLambda) {
        return List.of(
                Catalogue.varyingLambda(cost, 0.1, 0.01, middleLambda, 1), Catalogue.varyingMu(cost, 1, 0.1, 0.5, 1));
    }

    private List<Panel> panels(List<List<Entry>> columns, Quantity across, List<Quantity> rows) {
        List<Panel> panels = new ArrayList<>();
        for (Quantity row : rows) {
            for (int column = 0; column < columns.size(); column++) {
                panels.add(curves(
                        new Panel(letter(panels.size()), across.label(), row.label()), columns, column, across, row));
            }
        }
        return panels;
    }

    /** A protocol that is in both columns keeps its ink. */
    private Panel curves(Panel panel, List<List<Entry>> columns, int column, Quantity across, Quantity up) {
        List<Entry> entries = columns.get(column);
        for (Entry entry : entries) {
            Protocol protocol = findings.protocol(entry);
            Ink ink = columns.get(0).contains(entry)
                    ? INKS.get(columns.get(0).indexOf(entry))
                    : RIGHT_INKS.get(entries.indexOf(entry));
            panel.line(entry.weights(), ink, sample(protocol, across), sample(protocol, up));
        }
        return panel;
    }

    private static double[] sample(Protocol protocol, Quantity quantity) {
        return Arrays.stream(Sorted.even(0, protocol.duration(), INTERVALS))
                .map(quantity.of().apply(protocol))
                .toArray();
    }

    private static String letter(int index) {
        return "(" + (char) ('a' + index) + ")";
    }
}

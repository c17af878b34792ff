package org.nelsonsim.internal.paper;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.optimal.Cost;

/** The paper's comparison of an optimum with the polynomial that takes as long. */
final class ComparisonFigure {
    /** These protocols start at ω_i = D/s_i = 1. Only the smooth step starts at 2. */
    private static final String DURATION = "duration Δt (1/ω_i)";

    private ComparisonFigure() {}

    static Figure of(int number, Cost cost, Findings findings) {
        double[] durations = findings.durations(cost);
        double[] optimal = Catalogue.compared(cost).stream()
                .mapToDouble(entry -> Findings.cost(cost, findings.of(entry)))
                .toArray();
        double[] polynomial = Catalogue.compared(cost).stream()
                .mapToDouble(entry -> Findings.cost(cost, findings.of(Catalogue.rival(entry))))
                .toArray();
        Panel costs = both(
                new Panel("(a)", DURATION, cost == Cost.ENERGY ? "∫E dt" : "∫α² dt"), durations, optimal, polynomial);
        OptionalDouble crossover = findings.comparison(cost).crossover();
        crossover.ifPresent(duration -> costs.stripe(0, duration, ""));
        if (cost == Cost.ENERGY) {
            costs.inset(
                            both(
                                    new Panel("(a) inset", "", "mean energy"),
                                    durations,
                                    over(optimal, durations),
                                    over(polynomial, durations)),
                            0.05,
                            0.04)
                    .headroom(0.1);
        }
        Panel ratio = new Panel("(b)", DURATION, "optimum over polynomial")
                .line("", Ink.GUIDE, new double[] {durations[0], durations[durations.length - 1]}, new double[] {1, 1})
                .points("ratio", Ink.BLUE, durations, findings.ratios(cost));
        return Figure.row(
                "figure-" + number + "-" + cost + "-comparison",
                "Figure " + number + ". The " + cost + " optimum against the polynomial",
                "λ = 10, and μ from 0.001 to " + (cost == Cost.ENERGY ? "20" : "2.5")
                        + (crossover.isPresent() ? ". In the grey region the optimum is the cheaper" : "")
                        + ". Dashed lines only join the points. Panel (b) is not in the paper.",
                List.of(costs, ratio));
    }

    private static Panel both(Panel panel, double[] durations, double[] optimal, double[] polynomial) {
        return panel.line("", Ink.BLACK.thin().dashed(), durations, optimal)
                .line("", Ink.ORANGE.thin().dashed(), durations, polynomial)
                .points("optimum", Ink.BLACK, durations, optimal)
                .points("polynomial", Ink.ORANGE, durations, polynomial);
    }

    private static double[] over(double[] values, double[] durations) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] / durations[i])
                .toArray();
    }
}

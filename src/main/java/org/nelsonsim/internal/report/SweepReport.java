package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.Variation;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;

/** The files of a sweep. */
public record SweepReport(String title, List<Variation> variations, List<CaseRow> rows) {
    public static final List<String> NAMES =
            List.of("sweep.csv", "report.html", "figures/sweep.png", "figures/sweep.svg", "figures/sweep.csv");

    private static final int MOST_CURVES = 12;

    private List<String> keys() {
        return variations.stream().map(Variation::key).toList();
    }

    public Map<String, Content> data() {
        return Map.of("sweep.csv", CaseRow.table(keys(), rows));
    }

    public Map<String, Content> page(boolean figures) {
        Page page = new Page("Sweep: " + title);
        Map<String, Content> files = new LinkedHashMap<>();
        Units units = new Units(CaseRow.allInSi(rows));
        List<Panel> panels = Stream.of(
                        panel("1 − fidelity", row -> Math.max(1e-16, 1 - row.number("fidelity")))
                                .map(panel -> panel.logarithmic(
                                        variations.get(across()).logarithmic(), true)),
                        panel(units.label("duration", "s"), row -> row.number("duration")),
                        panel(units.label("energy cost", "J s"), row -> row.number("energy_cost")),
                        panel(units.label("phase cost", "s/m⁴"), row -> row.number("phase_cost")),
                        panel(units.label("classical work", "J"), row -> row.number("classical_work")),
                        panel(units.stiffness("lowest stiffness"), row -> row.number("stiffness_min")))
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(ArrayList::new));
        CaseRow.estimated(rows).stream()
                .limit(MOST_CURVES)
                .flatMap(key -> panel(CaseRow.title(key), row -> row.number(key), Optional.of(key)).stream())
                .forEach(panels::add);
        if (figures && !panels.isEmpty()) {
            page.figures(
                    List.of(Figure.grid(
                            "sweep",
                            "Results against " + keys().get(across()),
                            "Each symbol is a case; one with no solution leaves a gap."
                                    + (CaseRow.estimated(rows).isEmpty()
                                            ? ""
                                            : " Bars are two standard errors on each side, and a line joins the values of a deterministic route.")
                                    + (variations.size() > 1
                                            ? " Each curve, up to " + MOST_CURVES
                                                    + ", is one setting of the other keys."
                                            : ""),
                            Math.min(2, panels.size()),
                            panels)),
                    files);
        }
        CaseRow.list(page.heading("Cases"), keys(), rows);
        files.put("report.html", page);
        return files;
    }

    /** The horizontal axis is the first key whose values are numbers; with none, the first key's values are counted. */
    private int across() {
        return IntStream.range(0, variations.size())
                .filter(this::isNumeric)
                .findFirst()
                .orElse(0);
    }

    private boolean isNumeric(int key) {
        return rows.stream().allMatch(row -> row.labels().get(key) instanceof Number);
    }

    private Optional<Panel> panel(String vertical, ToDoubleFunction<CaseRow> quantity) {
        return panel(vertical, quantity, Optional.empty());
    }

    /** @param estimate the key of an observable, which has error bars and may have a reference */
    private Optional<Panel> panel(String vertical, ToDoubleFunction<CaseRow> quantity, Optional<String> estimate) {
        int across = across();
        boolean numeric = isNumeric(across);
        Map<String, List<CaseRow>> curves = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, variations.size())
                                .filter(key -> key != across)
                                .mapToObj(key ->
                                        keys().get(key) + " = " + row.labels().get(key))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Panel panel = new Panel(
                        "",
                        keys().get(across) + (numeric ? CaseRow.allInSi(rows) ? " (SI)" : "" : ": number of the value"),
                        vertical)
                .logarithmic(variations.get(across).logarithmic(), false);
        curves.entrySet().stream().limit(MOST_CURVES).forEach(curve -> {
            List<CaseRow> cases = curve.getValue();
            double[] x = IntStream.range(0, cases.size())
                    .mapToDouble(i -> numeric ? ((Number) cases.get(i).labels().get(across)).doubleValue() : i + 1)
                    .toArray();
            double[] y = cases.stream().mapToDouble(quantity).toArray();
            Ink ink = Ink.number(panel.series().size() / 2);
            if (estimate.isEmpty()) {
                panel.line("", ink.thin(), x, y).points(curve.getKey(), ink, x, y);
                return;
            }
            double[] references = cases.stream()
                    .mapToDouble(row -> row.beside(estimate.get(), "reference"))
                    .toArray();
            double[] bars = cases.stream()
                    .mapToDouble(row -> 2 * row.beside(estimate.get(), "error"))
                    .toArray();
            // With no ensemble, the deterministic route's value stands in.
            Arrays.setAll(y, i -> Double.isNaN(y[i]) ? references[i] : y[i]);
            Arrays.setAll(bars, i -> Double.isNaN(bars[i]) ? 0 : bars[i]);
            panel.line("", ink.thin(), x, references)
                    .add(new Panel.Series(curve.getKey(), Panel.Kind.POINTS, ink, x, y, bars));
        });
        return Optional.of(panel)
                .filter(drawn -> drawn.series().stream()
                        .flatMapToDouble(series -> Arrays.stream(series.y()))
                        .anyMatch(Double::isFinite));
    }
}

package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nelsonsim.internal.reading.Variation;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

/** A sweep's verdicts and results against one of its keys: the first whose values are numbers, or else the first. */
final class SweepFigure {
    private static final int MOST_CURVES = 12;

    private final List<CaseRow> rows;
    private final int across;
    private final Variation variation;
    private final boolean si;
    private final AxisUnit unit;

    /** The key's values, unless all are numbers. */
    private final List<String> words;

    /** The cases of each setting of the other keys. */
    private final Map<String, List<CaseRow>> curves;

    SweepFigure(List<Variation> variations, List<CaseRow> rows) {
        this.rows = rows;
        across = IntStream.range(0, variations.size())
                .filter(this::isNumeric)
                .findFirst()
                .orElse(0);
        variation = variations.get(across);
        si = CaseRow.allInSi(rows);
        words = isNumeric(across)
                ? List.of()
                : rows.stream().map(this::word).distinct().toList();
        unit = unit(words.isEmpty() ? variation.unit() : "", this::value);
        SweepLabels labels = new SweepLabels(variations, si);
        curves = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, variations.size())
                                .filter(key -> key != across)
                                .mapToObj(
                                        key -> variations.get(key).key() + " = " + CaseRow.word(labels.shown(row, key)))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private boolean isNumeric(int key) {
        return rows.stream().allMatch(row -> row.labels().get(key) instanceof Number);
    }

    private String word(CaseRow row) {
        return CaseRow.word(row.labels().get(across));
    }

    private double value(CaseRow row) {
        return words.isEmpty() ? ((Number) row.labels().get(across)).doubleValue() : words.indexOf(word(row));
    }

    private AxisUnit unit(String name, ToDoubleFunction<CaseRow> quantity) {
        return AxisUnit.of(
                si ? name : "",
                rows.stream()
                        .mapToDouble(quantity)
                        .map(Math::abs)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
    }

    Figure figure() {
        List<Panel> panels = new ArrayList<>(List.of(
                verdicts(),
                results("1 − fidelity", row -> Math.max(1e-16, 1 - row.number("fidelity")))
                        .logarithmic(variation.logarithmic(), true),
                column("duration", "duration", "s"),
                column("energy cost", "energy_cost", "J s"),
                column("phase cost", "phase_cost", "s/m⁴"),
                column("classical work", "classical_work", "J"),
                column("lowest stiffness", "stiffness_min", "N/m")));
        CaseRow.estimated(rows).stream().limit(MOST_CURVES).map(this::estimates).forEach(panels::add);
        panels.removeIf(panel -> panel.series().stream()
                .flatMapToDouble(series -> Arrays.stream(series.y()))
                .noneMatch(Double::isFinite));
        return Figure.grid(
                "sweep",
                "Results against " + variation.key(),
                "Each symbol is a case, and its shape is the verdict. A case with no result is in the first panel only."
                        + (CaseRow.estimated(rows).isEmpty()
                                ? ""
                                : " An observable's bars are two standard errors on each side. Its line joins the values of a deterministic"
                                        + " route, or with none the estimates.")
                        + (curves.size() > 1
                                ? " Each line, up to " + MOST_CURVES + ", is one setting of the other keys."
                                : ""),
                Math.min(2, panels.size()),
                panels);
    }

    private Panel panel(String title, String vertical) {
        return new Panel(title, unit.label(variation.key()), vertical)
                .logarithmic(variation.logarithmic(), false)
                .horizontalWords(words);
    }

    private Panel verdicts() {
        List<CaseStatus> seen =
                rows.stream().map(CaseStatus::of).distinct().sorted().toList();
        Panel panel = panel("Verdict", "")
                .verticalWords(seen.stream().map(CaseStatus::toString).toList());
        symbols(panel, row -> seen.indexOf(CaseStatus.of(row)), row -> Double.NaN);
        return panel;
    }

    private Panel column(String label, String key, String unitName) {
        List<String> names = rows.stream()
                .filter(row -> !Double.isNaN(row.number(key)))
                .map(row -> row.notation().unit(unitName))
                .distinct()
                .toList();
        // Beads beside atoms have only SI in common.
        boolean converts = si && names.size() == 1;
        ToDoubleFunction<CaseRow> value =
                row -> converts ? row.notation().converted(row.number(key), unitName) : row.number(key);
        AxisUnit own = unit(converts ? names.get(0) : unitName, value);
        return LogarithmicRange.whereNeeded(results(own.label(label), row -> value.applyAsDouble(row) / own.size()));
    }

    private Panel results(String label, ToDoubleFunction<CaseRow> quantity) {
        Panel panel = panel("", label).magnitude();
        if (words.isEmpty() || curves.size() > 1) {
            lines(panel, quantity);
        }
        symbols(panel, quantity, row -> Double.NaN);
        return panel;
    }

    private Panel estimates(String key) {
        Panel panel = panel("", CaseRow.title(key));
        ToDoubleFunction<CaseRow> reference = row -> row.beside(key, "reference");
        lines(
                panel,
                rows.stream().mapToDouble(reference).anyMatch(Double::isFinite) ? reference : row -> row.number(key));
        // With no ensemble, the deterministic route's value stands in.
        symbols(
                panel,
                row -> Double.isNaN(row.number(key)) ? reference.applyAsDouble(row) : row.number(key),
                row -> 2 * row.beside(key, "error"));
        return LogarithmicRange.whereNeeded(panel);
    }

    private double[] positions(List<CaseRow> cases) {
        return unit.scaled(cases.stream().mapToDouble(this::value).toArray());
    }

    private void lines(Panel panel, ToDoubleFunction<CaseRow> quantity) {
        curves.entrySet().stream()
                .limit(MOST_CURVES)
                .forEach(curve -> panel.line(
                        curve.getKey(),
                        Ink.number(panel.series().size()).thin(),
                        positions(curve.getValue()),
                        curve.getValue().stream().mapToDouble(quantity).toArray()));
    }

    /** A bar is NaN where a case has none. */
    private void symbols(Panel panel, ToDoubleFunction<CaseRow> quantity, ToDoubleFunction<CaseRow> bar) {
        for (CaseStatus status : CaseStatus.values()) {
            List<CaseRow> cases = rows.stream()
                    .filter(row -> CaseStatus.of(row) == status && Double.isFinite(quantity.applyAsDouble(row)))
                    .toList();
            double[] bars = cases.stream().mapToDouble(bar).toArray();
            if (!cases.isEmpty()) {
                panel.add(new Panel.Series(
                        status.toString(),
                        Panel.Kind.POINTS,
                        status.ink(),
                        positions(cases),
                        cases.stream().mapToDouble(quantity).toArray(),
                        Arrays.stream(bars).allMatch(Double::isNaN)
                                ? new double[0]
                                : Arrays.stream(bars)
                                        .map(size -> Double.isNaN(size) ? 0 : size)
                                        .toArray()));
            }
        }
    }
}

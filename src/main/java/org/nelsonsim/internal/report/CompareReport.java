package org.nelsonsim.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Sampling;

/** Several scenarios side by side. Only those that gave a result have a protocol to draw. */
public record CompareReport(List<CaseRow> rows, Map<String, Protocol> protocols) {
    public static final List<String> NAMES =
            List.of("compare.csv", "report.html", "figures/compare.png", "figures/compare.svg", "figures/compare.csv");

    public Map<String, Content> data() {
        return Map.of("compare.csv", CaseRow.table(List.of("scenario"), rows));
    }

    public Map<String, Content> page(boolean figures) {
        Page page = new Page("Comparison");
        CaseRow.list(page, List.of("scenario"), rows);
        Map<String, Content> files = new LinkedHashMap<>();
        if (figures && !protocols.isEmpty()) {
            Units units = new Units(CaseRow.allInSi(rows));
            Panel stiffness = new Panel("", units.time(), units.stiffness("stiffness"));
            Panel variance = new Panel("", units.time(), units.variance("variance s"));
            protocols.forEach((name, protocol) -> {
                List<Sampling.Row> table = Sampling.rows(protocol);
                double[] times = table.stream().mapToDouble(Sampling.Row::time).toArray();
                Ink ink = Ink.number(stiffness.series().size());
                stiffness.line(
                        name,
                        ink,
                        times,
                        table.stream().mapToDouble(Sampling.Row::stiffness).toArray());
                variance.line(
                        name,
                        ink,
                        times,
                        table.stream().mapToDouble(Sampling.Row::variance).toArray());
            });
            page.figures(
                    List.of(Figure.row(
                            "compare",
                            "The protocols",
                            "Each curve ends where its protocol does. Delta kicks are not drawn, and the variance is the intended one.",
                            List.of(stiffness, variance))),
                    files);
        }
        files.put("report.html", page);
        return files;
    }
}

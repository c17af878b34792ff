package org.nelsonsim.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nelsonsim.internal.reading.Variation;
import org.nelsonsim.internal.store.Content;

/** The files of a sweep. */
public record SweepReport(String title, List<Variation> variations, List<CaseRow> rows) {
    public static final List<String> NAMES =
            List.of("sweep.csv", "report.html", "figures/sweep.png", "figures/sweep.svg", "figures/sweep.csv");

    private List<String> keys() {
        return variations.stream().map(Variation::key).toList();
    }

    public Map<String, Content> data() {
        return Map.of("sweep.csv", CaseRow.table(keys(), rows));
    }

    public Map<String, Content> page(boolean figures) {
        SweepLabels labels = new SweepLabels(variations, CaseRow.allInSi(rows));
        CaseList cases = new CaseList(keys(), rows.stream().map(labels::shown).toList());
        Page page = new Page("Sweep: " + title).paragraph(cases.tally());
        Map<String, Content> files = new LinkedHashMap<>();
        if (figures) {
            page.figures(List.of(new SweepFigure(variations, rows).figure()), files);
        }
        cases.addTo(page.heading("Cases"));
        files.put("report.html", page);
        return files;
    }
}

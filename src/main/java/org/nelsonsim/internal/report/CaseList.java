package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Outcome;

/** The cases of a sweep or a comparison on a page. Reasons are paragraphs, for a wide table would put them off the screen. */
record CaseList(List<String> keys, List<CaseRow> rows) {
    private static final int MOST_CASES = 1000;

    /** How many cases ended in each way. */
    String tally() {
        Map<CaseStatus, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(
                        CaseStatus::of, () -> new EnumMap<>(CaseStatus.class), Collectors.counting()));
        return Digits.count(rows.size()) + (rows.size() == 1 ? " case: " : " cases: ")
                + counts.entrySet().stream()
                        .map(count -> Digits.count(count.getValue()) + " " + count.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }

    void addTo(Page page) {
        List<CaseRow> shown = rows.stream().limit(MOST_CASES).toList();
        Map<String, Function<CaseRow, Object>> columns = columns();
        page.table(
                Stream.concat(keys.stream(), columns.keySet().stream()).toList(),
                shown.stream()
                        .map(row -> Stream.concat(
                                        row.labels().stream(),
                                        columns.values().stream().map(column -> column.apply(row)))
                                .toList())
                        .toList());
        List<String> reasons = rows.stream()
                .filter(row -> !reason(row).isEmpty())
                .limit(MOST_CASES)
                .map(row -> name(row) + ": " + CaseStatus.of(row) + ". " + reason(row))
                .toList();
        if (!reasons.isEmpty()) {
            page.heading("Reasons");
            reasons.forEach(page::paragraph);
        }
        if (!CaseRow.observed(rows).isEmpty()) {
            List<String> header = new ArrayList<>(keys);
            header.addAll(List.of("observable", "value", "standard error", "reference"));
            page.heading("Observables at the end")
                    .table(header, shown.stream().flatMap(CaseRow::estimates).toList());
        }
        if (rows.size() > MOST_CASES) {
            page.paragraph("Each list stops at 1,000 cases. The CSV file has all.");
        }
    }

    /** Those that some case has a value for. */
    private Map<String, Function<CaseRow, Object>> columns() {
        Map<String, Function<CaseRow, Object>> columns = new LinkedHashMap<>();
        columns.put(
                "verdict", row -> row.cells().get("verdict") instanceof Outcome outcome ? outcome : CaseStatus.of(row));
        for (List<String> column : List.of(
                List.of("fidelity", ""),
                List.of("duration", "s"),
                List.of("kicks", ""),
                List.of("energy_cost", "J s"),
                List.of("phase_cost", "s/m⁴"),
                List.of("classical_work", "J"),
                List.of("stiffness_min", "N/m"),
                List.of("stiffness_max", "N/m"))) {
            String key = column.get(0);
            if (rows.stream().anyMatch(row -> !Double.isNaN(row.number(key)))) {
                columns.put(key.replace('_', ' '), row -> cell(row, row.number(key), column.get(1)));
            }
        }
        return columns;
    }

    private static Object cell(CaseRow row, double value, String unit) {
        return row.isSi() && !unit.isEmpty() && !Double.isNaN(value)
                ? row.notation().text(value, 4, unit, value)
                : value;
    }

    private String name(CaseRow row) {
        return IntStream.range(0, keys.size())
                .mapToObj(
                        key -> keys.get(key) + " = " + CaseRow.word(row.labels().get(key)))
                .collect(Collectors.joining(", "));
    }

    /** With no check to blame, a case is inconclusive only where a required group has none. */
    private static String reason(CaseRow row) {
        String message = row.cells().getOrDefault("message", "").toString();
        return message.isEmpty() && CaseStatus.of(row) == CaseStatus.INCONCLUSIVE
                ? "Too few routes ran to judge all that is required."
                : message;
    }
}

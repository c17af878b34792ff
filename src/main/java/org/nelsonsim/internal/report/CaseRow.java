package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;

/**
 * One case of a sweep or a comparison. It keeps numbers only, so a long sweep stays small.
 *
 * @param labels what tells it from the other cases
 * @param cells its entries under {@link #COLUMNS}, as far as it has any
 */
public record CaseRow(List<Object> labels, Map<String, Object> cells) {
    static final List<String> COLUMNS = List.of(
            "verdict",
            "agreement",
            "arrival",
            "fidelity",
            "duration",
            "energy_cost",
            "phase_cost",
            "classical_work",
            "roughness",
            "stiffness_min",
            "stiffness_max",
            "kicks",
            "transition_time",
            "message",
            "playback",
            "excitation",
            "survival");

    public static final CaseRow BLANK = new CaseRow(List.of(), Map.of());

    private static final String SI = "si";
    private static final String MASS = "mass";
    private static final String THERMAL_ENERGY = "thermal_energy";
    private static final String VALUE = "_value";

    /** Starts the key of an observable's cell, and is no part of its column's name. */
    static final String OBSERVABLE = ":";

    public static CaseRow of(List<Object> labels, FinishedRun result, boolean si) {
        Map<String, Object> cells = new HashMap<>();
        result.found(Scenario.class).ifPresent(trap -> {
            cells.putAll(ResultJson.protocol(result).fields());
            cells.put("kicks", trap.protocol().drive().kicks().size());
            LaboratoryNotation notation = LaboratoryNotation.of(result);
            cells.put(MASS, notation.mass());
            cells.put(THERMAL_ENERGY, notation.thermalEnergy());
        });
        for (ObservableResult observable : ObservableResult.of(result)) {
            String name = OBSERVABLE + observable.name();
            cells.put(name + VALUE, observable.atEnd(ObservableEstimate::mean));
            cells.put(name + "_error", observable.atEnd(ObservableEstimate::error));
            cells.put(name + "_reference", observable.referenceAtEnd());
            if (observable.isPassage()) {
                cells.put(
                        name + "_time",
                        observable
                                .meanTime()
                                .map(ObservableEstimate.MeanTime::value)
                                .orElse(Double.NaN));
                cells.put(
                        name + "_time_error",
                        observable
                                .meanTime()
                                .map(ObservableEstimate.MeanTime::error)
                                .orElse(Double.NaN));
                cells.put(name + "_time_reference", observable.referenceTime().orElse(Double.NaN));
            }
        }
        if (!result.axes().isEmpty()) {
            cells.put(
                    "kicks",
                    result.axes().stream()
                            .mapToInt(axis ->
                                    axis.scenario().protocol().drive().kicks().size())
                            .sum());
        }
        cells.put(SI, si ? 1 : 0);
        result.outcome().ifPresent(outcome -> cells.put("verdict", outcome));
        Arrays.stream(Group.values())
                .forEach(
                        group -> result.verdict().of(group).ifPresent(outcome -> cells.put(group.toString(), outcome)));
        cells.put("fidelity", result.fidelity());
        cells.put("excitation", result.excitation());
        cells.put("survival", result.survival());
        result.axes().stream().findFirst().ifPresent(axis -> cells.put("duration", axis.duration()));
        cells.put("message", String.join(" ", new Summary(result).evidence()));
        return new CaseRow(labels, cells);
    }

    /** A case with no result: inconclusive if a solver gave up, and an error if it was refused. */
    public static CaseRow of(List<Object> labels, RuntimeException refusal) {
        return new CaseRow(
                labels,
                Map.of(
                        "verdict",
                        refusal instanceof ConvergenceException ? Outcome.INCONCLUSIVE : "error",
                        "message",
                        String.valueOf(refusal.getMessage())));
    }

    public CaseRow labelled(List<Object> others) {
        return new CaseRow(others, cells);
    }

    /** The cells alone: the labels follow from the job. */
    public CaseRow exchanged(Archive archive) {
        List<String> columns = new ArrayList<>(new TreeSet<>(cells.keySet()));
        archive.list(columns, "", archive::text);
        Map<String, Object> exchanged = new HashMap<>();
        for (String column : columns) {
            Object cell = cells.getOrDefault(column, "");
            if (archive.flag(cell instanceof Number)) {
                exchanged.put(column, archive.number(number(column)));
            } else if (archive.flag(cell instanceof Outcome)) {
                exchanged.put(
                        column, Outcome.valueOf(archive.text(cell instanceof Outcome outcome ? outcome.name() : "")));
            } else {
                exchanged.put(column, archive.text(cell.toString()));
            }
        }
        return new CaseRow(labels, exchanged);
    }

    /** Whether there are results, and all are in SI units. */
    static boolean allInSi(List<CaseRow> rows) {
        return rows.stream().anyMatch(row -> row.number(SI) == 1)
                && rows.stream().noneMatch(row -> row.number(SI) == 0);
    }

    double number(String column) {
        return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** For a terminal. */
    public String text() {
        String name = labels.stream().map(CaseRow::word).collect(Collectors.joining(", "));
        return String.format(Locale.ROOT, "%-24s %-13s", name, cells.getOrDefault("verdict", "estimates"))
                + estimated(List.of(this)).stream()
                        .filter(key -> !Double.isNaN(number(key)))
                        .limit(3)
                        .map(key -> key.substring(OBSERVABLE.length()) + " " + Digits.brief(number(key)) + "  ")
                        .collect(Collectors.joining())
                + (cells.containsKey("duration")
                        ? "duration " + Digits.brief(number("duration")) + (isSi() ? " s  " : "  ")
                        : "")
                + (number("kicks") > 0 ? "kicks " + Digits.brief(number("kicks")) + "  " : "")
                + cells.get("message");
    }

    /** The keys of the observables' cells in any of the rows, in alphabetical order. */
    static List<String> observed(List<CaseRow> rows) {
        return rows.stream()
                .flatMap(row -> row.cells().keySet().stream())
                .filter(key -> key.startsWith(OBSERVABLE))
                .distinct()
                .sorted()
                .toList();
    }

    /** The keys of the values and of the passages' mean times. */
    static List<String> estimated(List<CaseRow> rows) {
        return observed(rows).stream()
                .filter(key -> key.endsWith(VALUE) || key.endsWith("_time"))
                .toList();
    }

    /** In words, for a key of {@link #estimated}. */
    static String title(String key) {
        String name = key.substring(OBSERVABLE.length(), key.lastIndexOf('_'));
        return key.endsWith(VALUE) ? name : "mean time of " + name;
    }

    /** The {@code error} or the {@code reference} that goes with a key of {@link #estimated}. */
    double beside(String key, String what) {
        return number(key.replaceFirst(VALUE + "$", "") + "_" + what);
    }

    Stream<List<Object>> estimates() {
        return estimated(List.of(this)).stream()
                .filter(key -> !Double.isNaN(number(key)) || !Double.isNaN(beside(key, "reference")))
                .map(key -> Stream.concat(
                                labels.stream(),
                                Stream.<Object>of(
                                        title(key),
                                        HtmlTable.Numeral.beside(number(key), beside(key, "error")),
                                        beside(key, "error"),
                                        HtmlTable.Numeral.beside(beside(key, "reference"), beside(key, "error"))))
                        .toList());
    }

    static Table table(List<String> keys, List<CaseRow> rows) {
        Table table = new Table(rows.size());
        IntStream.range(0, keys.size())
                .forEach(key -> table.column(
                        keys.get(key), row -> rows.get(row).labels().get(key)));
        COLUMNS.forEach(
                column -> table.column(column, row -> rows.get(row).cells().get(column)));
        observed(rows)
                .forEach(key -> table.column(
                        key.substring(OBSERVABLE.length()),
                        row -> rows.get(row).cells().get(key)));
        return table;
    }

    LaboratoryNotation notation() {
        return new LaboratoryNotation(number(MASS), number(THERMAL_ENERGY));
    }

    public boolean isSi() {
        return number(SI) == 1;
    }

    /** A label as it is printed. */
    static String word(Object label) {
        return label instanceof Double number ? Digits.brief(number) : label.toString();
    }
}

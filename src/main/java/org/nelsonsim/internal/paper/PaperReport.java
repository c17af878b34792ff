package org.nelsonsim.internal.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.FigureData;
import org.nelsonsim.internal.report.Page;
import org.nelsonsim.internal.report.Summary;
import org.nelsonsim.internal.report.Table;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.optimal.Cost;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Outcome;

/** The paper's figures with their data, and its printed numbers beside ours. */
public final class PaperReport {
    /** The names to check before the work starts. The figures' own are checked as they are written. */
    public static final List<String> NAMES = List.of(
            "durations.csv",
            "protocols.csv",
            "report.html",
            "figures/figure-1-smooth-step.png",
            "data/figure-1-smooth-step.csv");

    private final Findings findings;
    private final List<Entry> entries;
    private final List<Figure> figures;

    PaperReport(Findings findings) {
        this.findings = findings;
        entries = List.copyOf(findings.results().keySet());
        CurveFigures curves = new CurveFigures(findings);
        figures = List.of(
                curves.step(),
                curves.againstVariance(2, Cost.ENERGY, 0.1),
                curves.againstTime(3, Cost.ENERGY),
                ComparisonFigure.of(4, Cost.ENERGY, findings),
                WignerFigure.of(findings),
                curves.againstVariance(6, Cost.PHASE, 0.5),
                curves.againstTime(7, Cost.PHASE),
                ComparisonFigure.of(8, Cost.PHASE, findings),
                curves.appendix());
    }

    public Outcome outcome() {
        return entries.stream().map(this::outcome).reduce(Outcome.PASS, Outcome::and);
    }

    private Outcome outcome(Entry entry) {
        return findings.of(entry).verdict().outcome();
    }

    private String reason() {
        long passed =
                entries.stream().filter(entry -> outcome(entry) == Outcome.PASS).count();
        return (passed == entries.size() ? "All " : passed + " of ") + entries.size()
                + " protocols of the figures pass on the routes "
                + findings.of(entries.get(0)).routes().stream()
                        .map(Route::toString)
                        .collect(Collectors.joining(", ")) + ".";
    }

    private List<String> exceptions() {
        return entries.stream()
                .filter(entry -> outcome(entry) != Outcome.PASS)
                .limit(5)
                .map(entry -> entry.name() + ": " + String.join(" ", new Summary(findings.of(entry)).evidence()))
                .toList();
    }

    private double excess(Entry entry) {
        return Catalogue.PRINTED.getOrDefault(entry, Double.NaN)
                        / findings.protocol(entry).duration()
                - 1;
    }

    private String durationGap() {
        return Claims.durations(
                Catalogue.PRINTED.keySet().stream().mapToDouble(this::excess).toArray());
    }

    public String text() {
        return outcome().name() + ": " + reason()
                + exceptions().stream().map(line -> "\n  " + line).collect(Collectors.joining()) + "\n" + durationGap()
                + "\n";
    }

    public Map<String, Content> data() {
        List<Entry> optima = entries.stream().filter(Entry::isOptimal).toList();
        Map<String, Content> files = new LinkedHashMap<>();
        files.put(
                "durations.csv",
                new Table(optima.size())
                        .column("cost", row -> optima.get(row).kind())
                        .column("lambda", row -> optima.get(row).lambda())
                        .column("mu", row -> optima.get(row).mu())
                        .column(
                                "duration",
                                row -> findings.protocol(optima.get(row)).duration())
                        .column("printed_duration", row -> Catalogue.PRINTED.get(optima.get(row)))
                        .column("verdict", row -> outcome(optima.get(row))));
        files.put(
                "protocols.csv",
                new Table(entries.size())
                        .column("protocol", row -> entries.get(row).name())
                        .column("verdict", row -> outcome(entries.get(row)))
                        .column(
                                "duration",
                                row -> findings.protocol(entries.get(row)).duration())
                        .column("fidelity", row -> findings.of(entries.get(row)).fidelity())
                        .column("resolution", row -> resolution(entries.get(row))));
        figures.forEach(figure -> files.put("data/" + figure.name() + ".csv", FigureData.of(figure)));
        return files;
    }

    private double resolution(Entry entry) {
        return findings.of(entry)
                .ensembleSize()
                .map(FinishedRun.EnsembleSize::resolution)
                .orElse(Double.NaN);
    }

    public Map<String, Content> page(boolean drawn) {
        Page page = new Page("Shortcuts to adiabaticity in harmonic traps, recomputed")
                .verdict(outcome(), reason(), exceptions())
                .paragraph(
                        "The figures and numbers of Hardel, Manfredi, Hervieux and Goerlich, “Shortcuts to adiabaticity in harmonic traps: a quantum-classical analog”."
                                + " All quantities are in its units, ħ = γ = 1 and m = ½. Each figure's numbers are in the folder data.");
        printedDurations(page);
        otherNumbers(page);
        Map<String, Content> files = new LinkedHashMap<>();
        if (drawn) {
            page.figures(figures, files);
        }
        page.heading("Every protocol")
                .table(
                        List.of("protocol", "verdict", "duration", "fidelity", "resolution"),
                        entries.stream()
                                .map(entry -> List.<Object>of(
                                        entry.name(),
                                        outcome(entry),
                                        findings.protocol(entry).duration(),
                                        Digits.nearOne(findings.of(entry).fidelity()),
                                        resolution(entry)))
                                .toList());
        files.put("report.html", page);
        return files;
    }

    private void printedDurations(Page page) {
        page.heading("The printed durations")
                .paragraph(durationGap()
                        + Claims.explanation(Catalogue.PRINTED.keySet().stream()
                                .mapToDouble(this::excess)
                                .toArray())
                        + " The paper gives the middle λ as both 0.1 and 0.5, and this table takes 0.5.")
                .table(
                        List.of("protocol", "printed", "converged", "printed is longer by", "verdict"),
                        entries.stream()
                                .filter(Catalogue.PRINTED::containsKey)
                                .map(entry -> List.<Object>of(
                                        entry.name(),
                                        Catalogue.PRINTED.getOrDefault(entry, Double.NaN),
                                        findings.protocol(entry).duration(),
                                        Digits.percent(excess(entry)),
                                        outcome(entry)))
                                .toList());
    }

    private void otherNumbers(Page page) {
        String undefined = "The paper does not define the transition's ends; ours runs from 1% to 99% of the change.";
        double relaxation =
                1 / findings.protocol(Catalogue.TILTED).transition().target().angularFrequency();
        double stepRelaxation =
                1 / findings.protocol(Entry.step(1)).transition().target().angularFrequency();
        double longest = Catalogue.PRINTED.keySet().stream()
                .mapToDouble(entry -> findings.protocol(entry).duration())
                .max()
                .orElseThrow();
        page.heading("Its other numbers and claims")
                .table(
                        List.of("what", "printed", "ours", "remark"),
                        List.of(
                                List.of(
                                        "time taken by the step with ε = 0.1",
                                        "about 0.75",
                                        findings.of(Entry.step(0.1)).costs().transitionTime(),
                                        undefined),
                                List.of(
                                        "time taken by the step with ε = 1",
                                        "about 6",
                                        findings.of(Entry.step(1)).costs().transitionTime(),
                                        undefined),
                                List.of(
                                        "relaxation time of the step",
                                        "0.25",
                                        stepRelaxation,
                                        Claims.agreement(0.25, stepRelaxation)
                                                + " Ours is γ over the final classical stiffness."),
                                List.of(
                                        "longest of the optima above, against the relaxation time "
                                                + Digits.brief(relaxation),
                                        "2.1",
                                        longest,
                                        Claims.againstRelaxation(longest, relaxation)),
                                againstPolynomial(Cost.ENERGY),
                                againstPolynomial(Cost.PHASE)));
    }

    private List<Object> againstPolynomial(Cost cost) {
        Claims.Comparison comparison = findings.comparison(cost);
        return List.of(
                "the " + cost + " optimum beats the polynomial",
                "for short durations",
                comparison.range(),
                comparison.judgement());
    }
}

package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.internal.study.MeasuredOrder;
import org.nelsonsim.scenario.Route;

/** The files of a convergence study. */
public final class ConvergenceReport {
    public static final List<String> NAMES = List.of(
            "convergence.csv",
            "convergence_errors.csv",
            "report.html",
            "figures/convergence.png",
            "figures/convergence.svg",
            "figures/convergence.csv");

    private static final int MOST_CURVES = 7;

    private final String title;
    private final Units units;
    private final boolean typed;
    private final List<Convergence.Study> studies;

    public ConvergenceReport(ScenarioFile file, List<Convergence.Study> studies) {
        this.title = file.equation()
                .map(EquationScenario::title)
                .orElseGet(() -> file.scenario().title());
        this.typed = file.equation().isPresent();
        this.units = new Units(file.si());
        this.studies = studies;
    }

    public Map<String, Content> data() {
        List<Convergence.Study> levels = studies.stream()
                .flatMap(study -> Collections.nCopies(study.steps().length, study).stream())
                .toList();
        Table orders = labelled(studies)
                .column("order", row -> studies.get(row).order())
                .column("error", row -> studies.get(row).orderError());
        Table errors = labelled(levels)
                .column("dt", joined(Convergence.Study::steps))
                .column("error", joined(Convergence.Study::errors))
                .column("standard_error", joined(Convergence.Study::errorBars));
        if (typed) {
            orders.column("quantity", row -> studies.get(row).quantity())
                    .column("theory", row -> studies.get(row).theory())
                    .column("finding", row -> studies.get(row).finding().orElseThrow());
            errors.column("quantity", row -> levels.get(row).quantity());
        }
        return Map.of("convergence.csv", orders, "convergence_errors.csv", errors);
    }

    private double[] joined(Function<Convergence.Study, double[]> values) {
        return studies.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
    }

    private static Table labelled(List<Convergence.Study> rows) {
        return new Table(rows.size())
                .column("route", row -> rows.get(row).route())
                .column("scheme", row -> rows.get(row).scheme())
                .column("kind", row -> rows.get(row).kind());
    }

    private static String order(Convergence.Study study) {
        return Double.isNaN(study.order())
                ? ""
                : String.format(Locale.ROOT, "%.3f ± %.3f", study.order(), study.orderError());
    }

    private List<String> header() {
        return typed
                ? List.of("quantity", "scheme", "kind", "order", "theory", "finding")
                : List.of("route", "scheme", "kind", "order", "theory");
    }

    private List<Object> row(Convergence.Study study) {
        List<Object> cells = new ArrayList<>(List.of(
                typed ? study.quantity() : study.route(),
                study.scheme(),
                study.kind(),
                order(study),
                Double.isNaN(study.theory()) ? "" : Digits.brief(study.theory())));
        study.finding().ifPresent(cells::add);
        return cells;
    }

    /** What the findings that are not plain mean, and what to do. */
    private List<String> notes() {
        return studies.stream()
                .flatMap(study -> study.finding().stream())
                .distinct()
                .sorted()
                .map(finding -> switch (finding) {
                    case AS_EXPECTED -> "";
                    case HIGHER ->
                        "Higher: the theory gives the least order, and at these steps the error falls faster.";
                    case LOWER ->
                        "Lower: at these steps the error falls more slowly than it should. A formula may not be smooth, or the steps are still too long: try a smaller ensemble.dt.";
                    case MEASURED -> "Measured: theory gives no strong order for paths that stop or reflect.";
                    case EXACT -> "Exact: halving the step changes no path by more than rounding.";
                    case INCONCLUSIVE ->
                        "Inconclusive: sampling error or rounding hides the step's error, or it follows no single power. More ensemble.trajectories, or another ensemble.dt as the coarsest step, may show the order.";
                })
                .filter(note -> !note.isEmpty())
                .toList();
    }

    public String text() {
        int first = studies.stream()
                .mapToInt(study -> study.quantity().length() + 2)
                .reduce(10, Math::max);
        String format = "%-" + first + "s%-18s%-15s%-16s" + (typed ? "%-8s%s%n" : "%s%n");
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, format, header().toArray()));
        studies.forEach(study ->
                text.append(String.format(Locale.ROOT, format, row(study).toArray())));
        notes().forEach(note -> text.append(note).append(System.lineSeparator()));
        return text.toString();
    }

    public Map<String, Content> page(boolean figures) {
        Page page = new Page("Convergence: " + title)
                .table(header(), studies.stream().map(this::row).toList());
        notes().forEach(page::paragraph);
        Map<String, Content> files = new LinkedHashMap<>();
        List<Panel> panels = Stream.of(false, true)
                .map(strong -> typed ? equationPanel(strong) : panel(strong))
                .filter(panel -> !panel.series().isEmpty())
                .toList();
        if (figures && !panels.isEmpty()) {
            String caption = typed
                    ? "Each path is compared with itself at half the step, on the same Brownian path. Bars are one standard error. A change within three"
                            + " of them of 0 is not drawn, and a panel has the first " + MOST_CURVES
                            + " quantities at most."
                    : trapCaption();
            page.figures(
                    List.of(Figure.row(
                            "convergence",
                            "Error against step",
                            caption + " Lines have the slope that theory gives.",
                            panels)),
                    files);
        }
        files.put("report.html", page);
        return files;
    }

    /** It names only what was measured. */
    private String trapCaption() {
        return studies.stream()
                .map(
                        study -> study.route().equals(Route.WAVE.toString())
                                ? "The split operator is compared with the Ermakov equation."
                                : "Each ensemble is compared with itself at half the step, on the same Brownian paths. Bars are one standard error.")
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private Panel equationPanel(boolean strong) {
        Panel panel = new Panel(
                        strong ? "Strong error: of the paths" : "Weak error: of the means at the end",
                        "mean step",
                        "change when the step is halved")
                .logarithmic(true, true);
        List<String> names =
                studies.stream().map(Convergence.Study::quantity).distinct().toList();
        studies.stream()
                .filter(study -> study.kind().equals("strong") == strong
                        && !study.finding().equals(Optional.of(MeasuredOrder.Finding.EXACT)))
                .limit(MOST_CURVES)
                .forEach(study -> {
                    int[] seen = IntStream.range(0, study.steps().length)
                            .filter(level -> study.errors()[level] > 3 * study.errorBars()[level])
                            .toArray();
                    UnaryOperator<double[]> some = values -> Arrays.stream(seen)
                            .mapToDouble(level -> values[level])
                            .toArray();
                    if (seen.length > 0) {
                        Ink ink = Ink.number(names.indexOf(study.quantity())).with(Ink.Dash.SOLID);
                        double[] steps = some.apply(study.steps());
                        double[] errors = some.apply(study.errors());
                        panel.line("", ink.thin(), steps, slope(study, steps, errors, steps.length / 2))
                                .add(new Panel.Series(
                                        study.quantity(),
                                        Panel.Kind.POINTS,
                                        ink,
                                        steps,
                                        errors,
                                        some.apply(study.errorBars())));
                    }
                });
        return panel;
    }

    /** The line with the theory's slope through one of the points. */
    private static double[] slope(Convergence.Study study, double[] steps, double[] errors, int through) {
        return Arrays.stream(steps)
                .map(step -> errors[through] * StrictMath.pow(step / steps[through], study.theory()))
                .toArray();
    }

    private Panel panel(boolean strong) {
        Panel panel = new Panel(
                        strong ? "Strong error: of the paths" : "Weak error: of the variance",
                        units.label("mean step", "s"),
                        "relative error")
                .logarithmic(true, true);
        for (Convergence.Study study : studies) {
            if (study.kind().equals("strong") == strong) {
                boolean langevin = study.route().equals(Route.LANGEVIN.toString());
                boolean heun = study.scheme().equals("heun");
                Ink ink = study.route().equals(Route.WAVE.toString())
                        ? study.theory() > 2 ? Ink.PURPLE : Ink.GREEN
                        : langevin ? heun ? Ink.BLACK : Ink.ORANGE : heun ? Ink.VERMILION : Ink.BLUE;
                double[] steps = study.steps();
                panel.line("", ink.thin(), steps, slope(study, steps, study.errors(), steps.length - 1));
                panel.add(new Panel.Series(
                        study.route() + ", " + study.scheme(),
                        Panel.Kind.POINTS,
                        langevin ? ink.thick() : ink,
                        steps,
                        study.errors(),
                        study.errorBars()));
            }
        }
        return panel;
    }
}

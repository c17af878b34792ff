package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.study.Convergence;
import org.nelsonsim.scenario.Route;

/** The files of a convergence study. */
public final class ConvergenceReport {
    public static final List<String> NAMES = List.of(
            "convergence.csv",
            "convergence_errors.csv",
            "report.html",
            "figures/convergence.png",
            "figures/convergence.svg");

    private final String title;
    private final Units units;
    private final List<Convergence.Study> studies;

    public ConvergenceReport(ScenarioFile file, List<Convergence.Study> studies) {
        this.title = file.scenario().title();
        this.units = new Units(file.si());
        this.studies = studies;
    }

    public Map<String, Content> data() {
        List<Convergence.Study> levels = studies.stream()
                .flatMap(study -> Collections.nCopies(study.steps().length, study).stream())
                .toList();
        return Map.of(
                "convergence.csv",
                        labelled(studies)
                                .column("order", row -> studies.get(row).order())
                                .column("error", row -> studies.get(row).orderError()),
                "convergence_errors.csv",
                        labelled(levels)
                                .column("dt", joined(Convergence.Study::steps))
                                .column("error", joined(Convergence.Study::errors))
                                .column("standard_error", joined(Convergence.Study::errorBars)));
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
        return String.format(Locale.ROOT, "%.3f ± %.3f", study.order(), study.orderError());
    }

    public String text() {
        StringBuilder text = new StringBuilder(
                String.format(Locale.ROOT, "%-10s%-18s%-15s%-16s%s%n", "route", "scheme", "kind", "order", "theory"));
        studies.forEach(study -> text.append(String.format(
                Locale.ROOT,
                "%-10s%-18s%-15s%-16s%d%n",
                study.route(),
                study.scheme(),
                study.kind(),
                order(study),
                study.theory())));
        return text.toString();
    }

    public Map<String, Content> page(boolean figures) {
        Page page = new Page("Convergence: " + title)
                .table(
                        List.of("route", "scheme", "kind", "measured order", "theory"),
                        studies.stream()
                                .map(study -> List.<Object>of(
                                        study.route(), study.scheme(), study.kind(), order(study), study.theory()))
                                .toList());
        Map<String, Content> files = new LinkedHashMap<>();
        if (figures) {
            page.figures(
                    List.of(Figure.row(
                            "convergence",
                            "Error against step",
                            "Each ensemble is compared with itself at half the step, on the same Brownian paths; the split operator with the"
                                    + " Ermakov equation. Bars are one standard error, and mostly smaller than their symbols. Lines have the slope that theory gives.",
                            Stream.of(false, true)
                                    .filter(strong -> studies.stream()
                                            .anyMatch(study -> study.kind().equals("strong") == strong))
                                    .map(this::panel)
                                    .toList())),
                    files);
        }
        files.put("report.html", page);
        return files;
    }

    private Panel panel(boolean strong) {
        Panel panel = new Panel(
                        strong ? "Strong error: of the paths" : "Weak error: of the variance",
                        units.label("mean step", "s"),
                        "relative error")
                .logarithmic(true, true);
        for (Convergence.Study study : studies) {
            if (study.kind().equals("strong") == strong) {
                boolean heun = study.scheme().equals("heun");
                Ink ink = study.route() == Route.WAVE
                        ? study.theory() > 2 ? Ink.PURPLE : Ink.GREEN
                        : study.route() == Route.LANGEVIN
                                ? heun ? Ink.BLACK : Ink.ORANGE
                                : heun ? Ink.VERMILION : Ink.BLUE;
                double[] steps = study.steps();
                int last = steps.length - 1;
                panel.line(
                        "",
                        ink.thin(),
                        steps,
                        Arrays.stream(steps)
                                .map(step -> study.errors()[last] * StrictMath.pow(step / steps[last], study.theory()))
                                .toArray());
                panel.add(new Panel.Series(
                        study.route() + ", " + study.scheme(),
                        Panel.Kind.POINTS,
                        study.route() == Route.LANGEVIN ? ink.thick() : ink,
                        steps,
                        study.errors(),
                        study.errorBars()));
            }
        }
        return panel;
    }
}

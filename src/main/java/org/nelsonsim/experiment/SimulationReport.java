package org.nelsonsim.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.Json;
import org.nelsonsim.internal.report.Page;
import org.nelsonsim.internal.report.ResultJson;
import org.nelsonsim.internal.report.Table;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.sde.Curve;
import org.nelsonsim.sde.Estimate;
import org.nelsonsim.sde.Histogram;
import org.nelsonsim.sde.Observations;
import org.nelsonsim.sde.Observer;

/** The files of a simulation of lambdas, with the fields and columns of a typed equation's where it has them. */
final class SimulationReport {
    private static final int MOST_PANELS = 12;
    private static final int MOST_DRAWN_PATHS = 6;

    /** Beyond this share of the paths, the kurtosis says that a handful of them make the standard error. */
    private static final double RULING = 0.01;

    private final String title;
    private final Observations run;
    private final double[] times;
    private final Json values = new Json();
    private final Table series;
    private final Table paths;
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Panel> panels = new ArrayList<>();

    SimulationReport(String title, Observations run, Map<String, ? extends Observer<?>> observers) {
        this.title = title;
        this.run = run;
        times = run.times().stream().mapToDouble(Double::doubleValue).toArray();
        series = new Table(times.length).column("t", times);
        paths = new Table(times.length).column("t", times);
        facts.put("ensemble", Digits.count(run.paths()) + " trajectories, seed " + run.seed());
        if (!run.hasHalfStep()) {
            warnings.add("The step's error was not measured. Call withHalfStep() for that.");
        }
        new TreeMap<String, Observer<?>>(observers).forEach(this::add);
    }

    private <R> void add(String name, Observer<R> observer) {
        R found = run.get(observer);
        if (found instanceof Curve curve) {
            values.with(name, estimate(name, "", observer, result -> ((Curve) result).last(), new Json()));
            addCurve(name, curve);
        } else if (found instanceof Observer.Passage passage) {
            addPassage(name, observer, passage);
        } else if (found instanceof Histogram histogram) {
            addHistogram(name, histogram);
        } else if (found instanceof double[][] kept) {
            addPaths(name, kept);
        } else {
            values.with(name, estimate(name, "", observer, Estimate.class::cast, new Json()));
        }
    }

    /** Adds one estimate to the facts, and to {@code json} with {@code prefix} before its fields. */
    private <R> Json estimate(
            String label, String prefix, Observer<R> observer, Function<R, Estimate> part, Json json) {
        Estimate estimate = part.apply(run.get(observer));
        double stepError = run.hasHalfStep() ? run.stepError(observer, part) : Double.NaN;
        double value = estimate.count() > 0 ? estimate.value() : Double.NaN;
        facts.put(
                label + ":",
                estimate.count() == 0
                        ? "none"
                        : estimate + (run.hasHalfStep() ? " (step error " + Digits.brief(stepError, 2) + ")" : ""));
        if (estimate.kurtosis() > Math.max(30, RULING * (double) estimate.count())) {
            warnings.add("A few paths rule " + label + ", so its error bar cannot be trusted.");
        }
        return json.with(prefix.isEmpty() ? "value" : "time", value)
                .with(prefix + "error", estimate.standardError())
                .with(prefix + "step_error", stepError);
    }

    private <R> void addPassage(String name, Observer<R> observer, Observer.Passage passage) {
        Json json = estimate(name, "", observer, result -> ((Observer.Passage) result).share(), new Json());
        values.with(
                name,
                estimate(name + ", mean time", "time_", observer, result -> ((Observer.Passage) result).time(), json));
        if (passage.time().count() == 0) {
            facts.put(
                    name + ":",
                    "no path passed: the share is under " + Digits.brief(3.0 / (double) run.paths(), 2)
                            + ", with 95% confidence");
            warnings.add("No path reached " + name + ", so its share has only an upper bound.");
        } else if (passage.time().count() < run.paths()) {
            warnings.add("The mean time of " + name + " is that of the paths that passed within the duration.");
        }
    }

    private void addCurve(String name, Curve curve) {
        double[] mean = curve.estimates().stream().mapToDouble(Estimate::value).toArray();
        double[] error =
                curve.estimates().stream().mapToDouble(Estimate::standardError).toArray();
        series.column(name + "_mean", mean).column(name + "_error", error);
        Panel panel = new Panel(name, "time t", name);
        for (int side : new int[] {-2, 2}) {
            double[] edge = new double[times.length];
            Arrays.setAll(edge, i -> mean[i] + side * error[i]);
            panel.line("± two standard errors", Ink.SKY.thin(), times, edge);
        }
        panels.add(panel.line("ensemble", Ink.BLUE, times, mean));
    }

    private void addHistogram(String name, Histogram histogram) {
        int bins = histogram.bins();
        values.with(
                name,
                new Json()
                        .with(
                                "edges",
                                IntStream.rangeClosed(0, bins)
                                        .mapToObj(histogram::edge)
                                        .toList())
                        .with(
                                "counts",
                                IntStream.range(0, bins)
                                        .mapToObj(histogram::count)
                                        .toList())
                        .with("below", histogram.count(-1))
                        .with("above", histogram.count(bins)));
        double[] edges = new double[2 * bins];
        double[] counts = new double[2 * bins];
        Arrays.setAll(edges, i -> histogram.edge((i + 1) / 2));
        Arrays.setAll(counts, i -> (double) histogram.count(i / 2));
        panels.add(new Panel(name, name + " at the end", "paths").line("ensemble", Ink.BLUE, edges, counts));
    }

    private void addPaths(String name, double[][] kept) {
        Panel panel = new Panel(name, "time t", name);
        for (int path = 0; path < kept.length; path++) {
            paths.column(name + "_" + (path + 1), kept[path]);
            if (path < MOST_DRAWN_PATHS) {
                panel.line("path " + (path + 1), Ink.number(path).thin(), times, kept[path]);
            }
        }
        if (kept.length > 0) {
            panels.add(panel);
        }
    }

    Map<String, Content> data() {
        Json result = new Json()
                .with("format", ResultJson.FORMAT)
                .with("verdict", Optional.empty())
                .with("observables", values)
                .with("ensemble", new Json().with("trajectories", run.paths()).with("seed", run.seed()))
                .with("warnings", warnings);
        return new TreeMap<>(Map.of("series.csv", series, "paths.csv", paths, "result.json", result));
    }

    Map<String, Content> page() {
        Page page = new Page(title)
                .paragraph("These are estimates only: an equation of lambdas has no second method to compare with.")
                .facts(facts);
        warnings.forEach(page::paragraph);
        Map<String, Content> files = new LinkedHashMap<>();
        if (!panels.isEmpty()) {
            List<Panel> shown = panels.stream().limit(MOST_PANELS).toList();
            String caption = panels.size() > MOST_PANELS
                    ? "These are the first " + MOST_PANELS + "; the other files have all."
                    : "A band may be thinner than its line.";
            page.figures(
                    List.of(Figure.grid("observables", "The observables", caption, Math.min(2, shown.size()), shown)),
                    files);
        }
        files.put("report.html", page);
        return files;
    }
}

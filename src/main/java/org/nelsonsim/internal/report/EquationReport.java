package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.ObservableEstimate;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.figure.Gif;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.validate.Group;

/** The files and the summary of a typed equation's run. */
final class EquationReport implements Report {
    private final FinishedRun result;
    private final ScenarioFile file;
    private final EquationScenario scenario;
    private final Optional<EnsembleEstimates> ensemble;
    private final List<ObservableResult> observables;

    EquationReport(FinishedRun result, ScenarioFile file) {
        this.result = result;
        this.file = file;
        scenario = result.found(EquationScenario.class).orElseThrow();
        ensemble = result.found(EnsembleEstimates.class);
        observables = ObservableResult.of(result);
    }

    @Override
    public Json json() {
        Json values = new Json();
        observables.forEach(observable -> values.with(observable.name(), json(observable)));
        return new Json()
                .with("format", ResultJson.FORMAT)
                .with("units", "scenario")
                .with("verdict", result.outcome())
                .with("agreement", result.verdict().of(Group.AGREEMENT))
                .with("arrival", Optional.empty())
                .with("playback", Optional.empty())
                .with("scenario", file.filled())
                .with("observables", values)
                .with(
                        "ensemble",
                        ensemble.map(found -> new Json()
                                .with("trajectories", found.trajectories())
                                .with("seed", scenario.problem().settings().seed())
                                .with("scheme", found.scheme())
                                .with("dt", found.dt())
                                .with("steps", found.steps())
                                .with("levels", found.levels())))
                .with("warnings", notes())
                .with(
                        "checks",
                        result.verdict().checks().stream()
                                .map(ResultJson::check)
                                .toList());
    }

    private static Json json(ObservableResult observable) {
        Json json = new Json()
                .with("value", observable.atEnd(ObservableEstimate::mean))
                .with("error", observable.atEnd(ObservableEstimate::error))
                .with("step_error", observable.atEnd(ObservableEstimate::stepError))
                .with("reference", observable.referenceAtEnd());
        return observable.isPassage()
                ? json.with("time", observable.meanTime().map(ObservableEstimate.MeanTime::value))
                        .with("time_error", observable.meanTime().map(ObservableEstimate.MeanTime::error))
                        .with("time_step_error", observable.meanTime().map(ObservableEstimate.MeanTime::stepError))
                        .with("time_reference", observable.referenceTime())
                : json;
    }

    @Override
    public Map<String, Content> data() {
        double[] times = result.times();
        Table series = new Table(times.length).column("t", times);
        for (ObservableResult observable : observables) {
            series.column(observable.name() + "_mean", observable.estimate().map(ObservableEstimate::mean))
                    .column(observable.name() + "_error", observable.estimate().map(ObservableEstimate::error))
                    .column(
                            observable.name() + "_variance",
                            observable.estimate().map(ObservableEstimate::variance))
                    .column(observable.name() + "_reference", observable.reference());
        }
        Map<String, Content> files = new LinkedHashMap<>(Map.of("series.csv", series));
        ensemble.map(EnsembleEstimates::paths).ifPresent(paths -> {
            Table table = new Table(times.length).column("t", times);
            List<StateVariable> states = scenario.problem().states();
            for (int state = 0; state < states.size(); state++) {
                for (int path = 0; path < paths.size(); path++) {
                    table.column(states.get(state).name() + "_" + (path + 1), paths.get(path)[state]);
                }
            }
            files.put("paths.csv", table);
        });
        files.put("result.json", json());
        return files;
    }

    private String reason() {
        return result.outcome()
                .map(outcome -> switch (outcome) {
                    case PASS -> "All that could be compared agrees.";
                    case FAIL -> "The results disagree.";
                    case INCONCLUSIVE -> "This run cannot tell whether the results agree.";
                })
                .orElse(
                        "There is nothing to compare with, so these are estimates only. Give an observable an expect to have it judged.");
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        EquationProblem problem = scenario.problem();
        facts.put(
                "duration",
                Digits.brief(problem.duration())
                        + (problem.calculus() == EquationProblem.Calculus.ITO ? " (Itô)" : " (Stratonovich)"));
        facts.put("routes", String.join(", ", scenario.routes()));
        ensemble.ifPresent(found -> facts.put(
                "ensemble",
                Digits.count(found.trajectories()) + " trajectories, " + Digits.count(found.steps()) + " "
                        + found.scheme() + " steps"
                        + (found.levels() > 1 ? " on the finest of " + found.levels() + " levels" : "") + ", seed "
                        + problem.settings().seed()));
        if (ensemble.isPresent() && result.outcome().isPresent()) {
            facts.put(
                    "checks",
                    result.verdict().checks().size() + ", at a false-alarm rate of "
                            + Digits.brief(problem.settings().falseAlarmRate()) + " in all");
        }
        for (ObservableResult observable : observables) {
            // The colon keeps a name apart from the labels above.
            facts.put(
                    observable.name() + ":",
                    (observable.isPassage() ? "share passed " : "") + line(observable) + expected(observable));
        }
        return facts;
    }

    private String expected(ObservableResult found) {
        Observable observable = found.observable();
        double end = scenario.problem().duration();
        return observable
                        .expected()
                        .map(typed -> "; expect " + besideEnsemble(typed.at(end), found))
                        .orElse("")
                + observable
                        .expectedTime()
                        .map(typed -> "; expect_time " + Digits.brief(typed.at(end)))
                        .orElse("");
    }

    private static String line(ObservableResult observable) {
        List<String> parts = new ArrayList<>();
        if (observable.estimate().isPresent()) {
            parts.add(estimate(
                    observable.atEnd(ObservableEstimate::mean),
                    observable.atEnd(ObservableEstimate::error),
                    observable.atEnd(ObservableEstimate::stepError)));
        }
        observable
                .best()
                .ifPresent(best ->
                        parts.add(besideEnsemble(observable.referenceAtEnd(), observable) + " by " + best.getKey()));
        observable
                .meanTime()
                .ifPresent(time -> parts.add("mean time " + estimate(time.value(), time.error(), time.stepError())));
        observable
                .referenceTime()
                .ifPresent(
                        time -> parts.add((observable.meanTime().isPresent() ? "" : "mean time ") + Digits.brief(time)
                                + " by " + observable.best().orElseThrow().getKey()));
        return parts.isEmpty() ? "no route that ran gives it" : String.join("; ", parts);
    }

    /** With the digits of the ensemble's value, so that the two can be compared. */
    private static String besideEnsemble(double value, ObservableResult observable) {
        return Digits.beside(
                value, observable.estimate().isPresent() ? observable.atEnd(ObservableEstimate::error) : 0);
    }

    private static String estimate(double value, double error, double stepError) {
        return Digits.beside(value, error) + " ± " + Digits.brief(error, 2) + " (step error "
                + Digits.brief(stepError, 2) + ")";
    }

    private List<String> notes() {
        Stream<String> unchecked = observables.stream()
                .filter(observable -> result.outcome().isPresent()
                        && observable.references().isEmpty()
                        && observable.observable().expected().isEmpty()
                        && observable.observable().expectedTime().isEmpty())
                .map(observable -> "The verdict says nothing of " + observable.name()
                        + ": no route gives it, and it has no expect.");
        return Stream.of(
                        file.notes().stream(),
                        ensemble.stream().flatMap(found -> found.warnings().stream()),
                        observables.stream()
                                .flatMap(observable -> observable.estimate().stream())
                                .flatMap(found -> found.warnings().stream()),
                        unchecked)
                .flatMap(notes -> notes)
                .distinct()
                .toList();
    }

    @Override
    public String text() {
        List<String> evidence = new Summary(result).evidence();
        return Summary.text(
                scenario.title(),
                result.outcome().map(outcome -> outcome.name() + ": ").orElse("") + reason(),
                evidence,
                facts(),
                notes().stream().filter(note -> !evidence.contains(note)).toList());
    }

    private Optional<Animation> frames() {
        return ensemble.map(EnsembleEstimates::shownPaths)
                .filter(paths -> !paths.isEmpty())
                .map(paths -> new EquationAnimation(result, scenario.problem(), observables, paths).animation());
    }

    @Override
    public Map<String, Content> animation() {
        return frames().map(frames -> Map.of("animation.gif", Content.of(Gif.of(frames.pictures()))))
                .orElse(Map.of());
    }

    @Override
    public Map<String, Content> page(boolean figures) {
        Page page = new Page(scenario.title());
        result.outcome()
                .ifPresentOrElse(
                        outcome -> page.verdict(outcome, reason(), new Summary(result).evidence()),
                        () -> page.paragraph(reason()));
        page.facts(facts());
        notes().forEach(page::paragraph);
        Map<String, Content> files = new LinkedHashMap<>();
        if (figures) {
            page.figures(new EquationFigures(result, scenario.problem(), observables).all(), files);
            frames().ifPresent(frames -> page.viewer(frames.data()));
        }
        if (result.outcome().isPresent()) {
            page.checks(result.verdict());
        }
        files.put("report.html", page);
        return files;
    }
}

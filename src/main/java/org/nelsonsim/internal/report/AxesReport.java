package org.nelsonsim.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.study.Arrival;
import org.nelsonsim.internal.system.SystemScenario;

/** The files and the summary of a trap with several axes: the verdict on the whole, and a folder for each axis. */
final class AxesReport implements Report {
    /** Every name that it may write, beside those of one axis. */
    static final List<String> NAMES = IntStream.rangeClosed(1, SystemScenario.MOST_AXES)
            .boxed()
            .flatMap(axis -> RunReport.NAMES.stream()
                    .filter(name -> !name.equals("run.json"))
                    .map(name -> AxisResults.name(axis) + "/" + name))
            .toList();

    private final FinishedRun result;
    private final ScenarioFile file;
    private final Units units;
    private final List<RunReport> axes;

    AxesReport(FinishedRun result, ScenarioFile file) {
        this.result = result;
        this.file = file;
        units = new Units(file.si());
        axes = IntStream.range(0, result.axes().size())
                .mapToObj(axis -> new RunReport(result.axes().get(axis), file, axis, new Drawings()))
                .toList();
    }

    @Override
    public Json json() {
        return ResultJson.head(result, file)
                .with("axes", axes.size())
                .with(
                        "checks",
                        result.verdict().checks().stream()
                                .map(ResultJson::check)
                                .toList());
    }

    private Map<String, Content> inFolders(Function<RunReport, Map<String, Content>> filesOf) {
        Map<String, Content> files = new LinkedHashMap<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            String folder = AxisResults.name(axis + 1) + "/";
            filesOf.apply(axes.get(axis)).forEach((name, content) -> files.put(folder + name, content));
        }
        return files;
    }

    @Override
    public Map<String, Content> data() {
        Map<String, Content> files = inFolders(RunReport::data);
        files.put("result.json", json());
        return files;
    }

    private String title() {
        return result.found(SystemScenario.class).orElseThrow().title();
    }

    private Map<String, String> facts(Function<FinishedRun, Units> ofAxis) {
        Map<String, String> facts = new Subject(file.filled(), units).facts();
        result.found(Arrival.class).stream()
                .flatMap(arrival -> arrival.facts(units).stream())
                .forEach(fact -> facts.put(fact.label(), fact.text() + ", over all axes"));
        result.found(RefinementResult.class).stream()
                .flatMap(refined -> refined.facts(units).stream())
                .forEach(fact -> facts.put(fact.label(), fact.text()));
        List<FinishedRun> runs = result.axes();
        for (int axis = 0; axis < runs.size(); axis++) {
            FinishedRun run = runs.get(axis);
            facts.put(
                    "axis " + (axis + 1),
                    run.verdict().outcome().name()
                            + new Summary(run)
                                    .facts(ofAxis.apply(run)).entrySet().stream()
                                            .filter(fact -> List.of(
                                                            "variance", "mean", "stiffness", "fidelity", "waveform")
                                                    .contains(fact.getKey()))
                                            .map(fact -> "; " + fact.getKey() + " " + fact.getValue())
                                            .collect(Collectors.joining()));
        }
        return facts;
    }

    private List<String> notes() {
        List<String> notes = new Summary(result).notes(units, file.notes());
        List<FinishedRun> runs = result.axes();
        for (int axis = 0; axis < runs.size(); axis++) {
            for (String note : new Summary(runs.get(axis)).notes(units, List.of())) {
                notes.add("Axis " + (axis + 1) + ": " + note);
            }
        }
        return notes;
    }

    @Override
    public String text() {
        Summary summary = new Summary(result);
        return Summary.text(
                title(),
                result.verdict().outcome().name() + ": " + summary.reason(),
                summary.evidence(),
                facts(axis -> units),
                notes());
    }

    @Override
    public Map<String, Content> page(boolean figures) {
        Summary summary = new Summary(result);
        Page page = new Page(title())
                .verdict(result.verdict().outcome(), summary.reason(), summary.evidence())
                .facts(facts(axis -> LaboratoryNotation.of(axis, units)));
        notes().forEach(page::paragraph);
        page.heading("The axes");
        for (int axis = 1; axis <= axes.size(); axis++) {
            page.link("Axis " + axis + ": its protocol, figures and checks", AxisResults.name(axis) + "/report.html");
        }
        Map<String, Content> files = inFolders(axis -> axis.page(figures));
        result.found(RefinementResult.class)
                .filter(any -> figures)
                .ifPresent(refined -> page.figures(List.of(new RefinementFigure(refined).figure()), files));
        page.checks(result.verdict(), units);
        files.put("report.html", page);
        return files;
    }

    @Override
    public Map<String, Content> animation() {
        return inFolders(RunReport::animation);
    }
}

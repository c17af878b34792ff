package org.nelsonsim.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nelsonsim.experiment.EnsembleRun;
import org.nelsonsim.experiment.Result;
import org.nelsonsim.protocol.Sampling;
import org.nelsonsim.sde.Execution;

/** Writes all the files of a run: the data first, so that a figure that fails costs none of it. */
public final class RunReport {
    /** Every name that a run may write. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "result.json",
                            "run.json",
                            "series.csv",
                            "protocol.csv",
                            "paths.csv",
                            "langevin_paths.csv",
                            "report.html"),
                    RunFigures.NAMES.stream()
                            .flatMap(name -> Stream.of("figures/" + name + ".png", "figures/" + name + ".svg")))
            .toList();

    private final Result result;
    private final Map<String, Object> scenario;
    private final List<Sampling.Row> rows;

    /** {@code scenario} holds the scenario's keys, with the defaults filled in. */
    public RunReport(Result result, Map<String, Object> scenario) {
        this.result = result;
        this.scenario = scenario;
        rows = Sampling.rows(result.scenario().protocol());
    }

    public Map<String, OutputFolder.Content> data() {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("series.csv", ResultTables.series(result));
        files.put("protocol.csv", ResultTables.protocol(result.scenario().protocol(), rows));
        List<EnsembleRun> runs = result.ensembles();
        for (int i = 0; i < runs.size(); i++) {
            files.put(
                    i == runs.size() - 1 ? "paths.csv" : runs.get(i).route() + "_paths.csv",
                    ResultTables.paths(result, runs.get(i)));
        }
        files.put("result.json", ResultJson.result(result, scenario));
        return files;
    }

    public Map<String, OutputFolder.Content> timing(Execution execution, double totalSeconds) {
        return Map.of("run.json", ResultJson.run(result, execution, totalSeconds));
    }

    /** The page, and its figures if they are wanted. */
    public Map<String, OutputFolder.Content> page(boolean figures) {
        Summary summary = new Summary(result);
        Page page = new Page(result.scenario().title())
                .verdict(result.verdict().outcome(), summary.reason(), summary.evidence())
                .facts(summary.facts());
        summary.notes().forEach(page::paragraph);
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        if (figures) {
            page.figures(new RunFigures(result, rows).all(), files);
        }
        page.heading("Checks")
                .paragraph(
                        "A statistical check gives its worst time, in standard errors beyond what the scheme's bias explains. Its p-value is corrected for"
                                + " all the tests of the run, so it fails when that is under the false-alarm rate.")
                .table(
                        List.of("check", "group", "outcome", "statistic", "threshold", "p-value", "time", "finding"),
                        result.verdict().checks().stream()
                                .map(check -> List.<Object>of(
                                        check.name(),
                                        check.group(),
                                        check.outcome(),
                                        check.statistic(),
                                        check.threshold(),
                                        check.pValue(),
                                        check.time(),
                                        check.message()))
                                .toList());
        files.put("report.html", page);
        return files;
    }
}

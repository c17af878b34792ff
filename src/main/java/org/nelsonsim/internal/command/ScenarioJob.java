package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.OutputFolder;
import org.nelsonsim.internal.report.RunReport;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;

/** Takes one scenario from its file to its report, for {@code run}, {@code design} and {@code check}. */
final class ScenarioJob {
    private ScenarioJob() {}

    /** {@code suffix} is added to the name of the default folder. */
    static int run(
            Path path, String suffix, CommonOptions options, boolean gif, Function<ScenarioFile, PlannedRun> planner) {
        long start = System.nanoTime();
        ScenarioFile file = ScenarioFile.read(path, options.overrides());
        PlannedRun experiment = planner.apply(file);
        Execution execution = options.execution();
        OutputFolder folder = options.folder(TextFile.stem(path) + suffix, RunReport.NAMES);
        Notices.before(experiment, file.scenario(), execution, options);
        FinishedRun result;
        try (ProgressLine progress = ProgressLine.of(options, experiment.pathSteps())) {
            result = file.blaming(() -> experiment.run(execution.reporting(progress)));
        }
        RunReport report = file.blaming(() -> new RunReport(result, file));
        folder.write(report.data());
        options.say(report.text());
        options.writePage(folder, figures -> {
            Map<String, OutputFolder.Content> files = new LinkedHashMap<>(report.page(figures));
            files.putAll(gif && figures ? report.animation() : Map.of());
            return files;
        });
        folder.write(report.timing(execution, (double) (System.nanoTime() - start) * 1e-9));

        return ExitCode.of(result.verdict().outcome());
    }
}

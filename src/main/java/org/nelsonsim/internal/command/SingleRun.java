package org.nelsonsim.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.nelsonsim.internal.job.Sitting;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.RunReport;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.store.OutputFolder;

/** Takes one planned scenario to its report, for {@code run}, {@code resume}, {@code design} and {@code check}. */
final class SingleRun {
    /** The names that a run with no ensemble may write. It may thus read the paths of an earlier run in its folder. */
    static final List<String> NAMES_WITHOUT_PATHS =
            RunReport.NAMES.stream().filter(name -> !name.endsWith("paths.csv")).toList();

    private final long start = System.nanoTime();
    private final RunOptions options;

    /** Starts the clock. */
    SingleRun(RunOptions options) {
        this.options = options;
    }

    /** For a run with no ensemble, which needs no checkpoint. Returns the exit code. */
    int atOnce(ScenarioFile file, PlannedRun planned, OutputFolder folder) {
        Notices.before(planned, file.scenario(), 1, 1, options);
        return report(file, file.blaming(() -> planned.run(options.execution())), folder, true, false, 0, 0);
    }

    /** Returns the exit code. */
    int finish(Sitting sitting, ScenarioFile file, PlannedRun planned, OutputFolder folder) {
        double left = planned.pathSteps() - (double) sitting.takeUp(planned);
        Notices.before(
                planned, file.scenario(), left > 0 ? left / planned.pathSteps() : 1, options.coresOfAJob(), options);
        FinishedRun result;
        AtomicLong simulated = new AtomicLong();
        try (ProgressLine progress = ProgressLine.of(options, left)) {
            result = file.blaming(() ->
                    sitting.finish(planned, options.execution().reporting(progress.andThen(simulated::addAndGet))));
        }
        int exit = report(
                file,
                result,
                folder,
                sitting.job().figures(),
                sitting.job().gif(),
                simulated.get(),
                sitting.earlierSeconds());
        sitting.conclude();
        return exit;
    }

    private int report(
            ScenarioFile file,
            FinishedRun result,
            OutputFolder folder,
            boolean wanted,
            boolean gif,
            long pathSteps,
            double earlierSeconds) {
        RunReport report = file.blaming(() -> new RunReport(result, file));
        folder.write(report.data());
        options.say(report.text());
        options.writePage(folder, possible -> {
            Map<String, Content> files = new LinkedHashMap<>(report.page(wanted && possible));
            files.putAll(gif && wanted && possible ? report.animation() : Map.of());
            return files;
        });
        folder.write(report.timing(
                options.execution(), pathSteps, (double) (System.nanoTime() - start) * 1e-9, earlierSeconds));
        return ExitCode.of(result.verdict().outcome());
    }
}

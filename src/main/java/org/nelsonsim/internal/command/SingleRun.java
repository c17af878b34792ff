package org.nelsonsim.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.nelsonsim.internal.job.RunningJob;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Drawings;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.report.ResultJson;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.store.OutputFolder;

/** Takes one planned scenario to its report, for {@code run}, {@code resume}, {@code design} and {@code check}. */
final class SingleRun {
    /** The names that a run with no ensemble may write. It may thus read the paths of an earlier run in its folder. */
    static final List<String> NAMES_WITHOUT_PATHS =
            Report.names().stream().filter(name -> !name.endsWith("paths.csv")).toList();

    private final long start = System.nanoTime();
    private final RunOptions options;
    private final Drawings drawings = new Drawings();

    /** Starts the clock. */
    SingleRun(RunOptions options) {
        this.options = options;
    }

    /** For a run with no ensemble, which needs no checkpoint. Returns the exit code. */
    int runWithoutCheckpoint(ScenarioFile file, PlannedRun planned, OutputFolder folder) {
        SlowRunWarnings.before(planned, file.trap(), 1, 1, options);
        FinishedRun result;
        try (ProgressLine progress = ProgressLine.of(options, planned.pathSteps())) {
            result = file.locatingErrors(
                    () -> planned.watchedBy(progress::refined).run(options.execution()));
        }
        return report(file, result, folder, new Pictures(true, false), new Work(0, 0));
    }

    /** Runs what is left of a checkpointed run, and reports. Returns the exit code. */
    int finish(RunningJob running, ScenarioFile file, PlannedRun planned, OutputFolder folder) {
        double left = planned.pathSteps() - (double) running.beginRun(planned);
        SlowRunWarnings.before(
                planned, file.trap(), left > 0 ? left / planned.pathSteps() : 1, options.coresForJob(), options);
        FinishedRun result;
        AtomicLong simulated = new AtomicLong();
        if (running.job().figures() && options.drawsEarly()) {
            drawEarly(file, planned);
        }
        try (ProgressLine progress = ProgressLine.of(options, left)) {
            result = file.locatingErrors(() -> running.finish(
                    planned.watchedBy(progress::refined),
                    options.execution().reporting(progress.andThen(simulated::addAndGet))));
        }
        int exit = report(
                file,
                result,
                folder,
                new Pictures(running.job().figures(), running.job().gif()),
                new Work(simulated.get(), running.earlierSeconds()));
        running.complete();
        return exit;
    }

    /** The routes leave a core idle at times. Whatever fails here fails again for the report, and is explained there. */
    private void drawEarly(ScenarioFile file, PlannedRun planned) {
        Thread thread = new Thread(
                new FutureTask<>(
                        () -> planned.preview().ifPresent(preview -> Report.drawEarly(preview, file, drawings)), true),
                "nelson-figures");
        thread.setDaemon(true);
        thread.start();
    }

    /** The pictures that the user asked for. */
    private record Pictures(boolean figures, boolean gif) {}

    /** The path steps that this process simulated, and the time that earlier processes spent on the job. */
    private record Work(long pathSteps, double earlierSeconds) {}

    private int report(ScenarioFile file, FinishedRun result, OutputFolder folder, Pictures wanted, Work work) {
        Report report = file.locatingErrors(() -> Report.of(result, file, drawings));
        folder.write(report.data());
        options.say(report.text());
        options.writePage(folder, possible -> {
            boolean figures = wanted.figures() && possible;
            Map<String, Content> files = new LinkedHashMap<>(report.page(figures));
            files.putAll(wanted.gif() && figures ? report.animation() : Map.of());
            return files;
        });
        double seconds = (double) (System.nanoTime() - start) * 1e-9;
        folder.write(Map.of(
                "run.json",
                ResultJson.run(result, options.execution(), work.pathSteps(), seconds, work.earlierSeconds())));
        return result.outcome().map(ExitCode::of).orElse(ExitCode.PASS);
    }
}

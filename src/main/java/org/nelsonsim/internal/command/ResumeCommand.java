package org.nelsonsim.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.job.RunningJob;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.report.ResultJson;
import org.nelsonsim.internal.report.SweepReport;
import org.nelsonsim.internal.store.Checkpoint;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.store.StartMarker;
import org.nelsonsim.validate.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Continues a run or a sweep that was interrupted.")
final class ResumeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The folder that it was writing to.")
    private Path path;

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() {
        SingleRun run = new SingleRun(options);
        RunningJob.Environment environment = options.environment();
        if (Stream.of(Checkpoint.NAME, "report.html").map(path::resolve).noneMatch(Files::exists)) {
            throw nothingToResume();
        }
        WarmUp.kernel(options);
        try (OutputFolder folder = options.open(path, List.of(), List.of())) {
            if (!Files.exists(path.resolve(Checkpoint.NAME))) {
                return finished(folder);
            }
            try (RunningJob running = RunningJob.resume(folder, environment)) {
                if (running.job().isSweep()) {
                    folder.expect(SweepReport.NAMES);
                    return SweepCommand.finish(running, folder, options);
                }
                folder.expect(Report.names());
                ScenarioFile file = running.scenario();
                return run.finish(running, file, Cases.plan(file, false), folder);
            }
        }
    }

    /** A kill may come after the last file is written, so a script must get the same exit code from here. */
    private int finished(OutputFolder folder) {
        if (folder.awaits(Checkpoint.NAME)) {
            // Any results here are those of an earlier job.
            throw nothingToResume();
        }
        if (StartMarker.isSet(path)) {
            throw new InputException(
                    path + ": the last job here was stopped before it stored anything, so the results are"
                            + " those of an earlier job. Start the last job again.");
        }
        String result = Stream.of("result.json", "sweep.csv")
                .filter(folder::holds)
                .findFirst()
                .orElseThrow(this::nothingToResume);
        Optional<Outcome> verdict =
                result.equals("sweep.csv") ? Optional.empty() : ResultJson.verdictIn(path.resolve(result));
        if (folder.hasChanged(result)) {
            throw new InputException(
                    path.resolve(result)
                            + ": this has changed since Nelson wrote it, so it may not be the job's result. Rename it, and start the job again.");
        }
        // A job that is killed while Java starts leaves no mark, so even a quiet resume says whose result this is.
        options.warn(path + ": nothing was resumed. The result is that of "
                + folder.command().orElse("the last job that ended here") + ".");
        options.say(path
                + verdict.map(outcome -> ": the run is finished already, with the verdict " + outcome + ".")
                        .orElse(
                                result.equals("sweep.csv")
                                        ? ": the sweep is finished already."
                                        : ": the run is finished already, with estimates only."));
        return verdict.map(ExitCode::of).orElse(ExitCode.PASS);
    }

    private InputException nothingToResume() {
        return new InputException(
                path + ": there is no " + Checkpoint.NAME
                        + " here. Name the folder that a run or a sweep was writing to. If it was stopped in its first moments, start it again.");
    }
}

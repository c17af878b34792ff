package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.job.Job;
import org.nelsonsim.internal.job.RunningJob;
import org.nelsonsim.internal.report.SweepReport;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Runs a scenario for each value of some keys.")
final class SweepCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path path;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description = "V1,V2,... or FROM:TO:COUNT[:log]. Several give a grid.")
    private List<String> varied = new ArrayList<>();

    @Option(names = "--design-only", description = "Runs the deterministic routes only.")
    private boolean designOnly;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(path) + "-sweep", this::writeTo);
    }

    private int writeTo(Path out) {
        Job job = Job.read(
                path, options::scenarioText, options.overrides(), varied, designOnly, options.figures(), false);
        try (OutputFolder folder = options.folder(out, SweepReport.NAMES, job.inputs(path));
                RunningJob running = RunningJob.begin(job, folder, options.environment())) {
            return finish(running, folder, options);
        }
    }

    /** Runs the cases that are left, and writes the files of all. */
    static int finish(RunningJob running, OutputFolder folder, RunOptions options) {
        CaseRunner runner = new CaseRunner(options, options.coresForJob());
        if (running.distributesCases()) {
            try {
                runner.announce(Cases.plan(running.scenario(), running.job().designOnly()), running.remainingCases());
            } catch (InputException | ConvergenceException refusal) {
                // The case's own row will say so.
            }
        }
        running.finishCases(
                planned -> runner.run(planned, running.remainingCases(), running.beginRun(planned), running::finish),
                row -> options.say(row.text()));
        SweepReport report =
                new SweepReport(running.job().stem(), running.sweep().variations(), running.rows());
        folder.write(report.data());
        options.writePage(
                folder, figures -> report.page(figures && running.job().figures()));
        running.complete();
        return ExitCode.PASS;
    }
}

package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.paper.Paper;
import org.nelsonsim.internal.paper.PaperReport;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.sde.Execution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "paper",
        description = "Reproduces all figures and numbers of the paper, and validates every protocol in them.")
final class PaperCommand implements Callable<Integer> {
    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder("paper", this::writeTo);
    }

    private int writeTo(Path out) {
        Paper paper = new Paper(options.overrides());
        Execution execution = options.execution();
        try (OutputFolder folder = options.folder(out, PaperReport.NAMES, List.of())) {
            SlowRunWarnings.before(paper.expectedSeconds(execution.kernel(), options.cores()), false, options);
            PaperReport report;
            try (ProgressLine progress = ProgressLine.of(options, paper.pathSteps())) {
                report = paper.run(execution.reporting(progress));
            }
            folder.write(report.data());
            options.say(report.text());
            options.writePage(folder, report::page);
            return ExitCode.of(report.outcome());
        }
    }
}

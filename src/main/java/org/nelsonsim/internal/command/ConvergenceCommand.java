package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.ConvergenceReport;
import org.nelsonsim.internal.run.Convergence;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convergence", description = "Measures the orders of the schemes on a scenario's protocol.")
final class ConvergenceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path path;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        ScenarioFile file = ScenarioFile.read(path, options.overrides());
        Convergence convergence = file.blaming(() -> new Convergence(file.scenario()));
        Execution execution = options.execution();
        try (OutputFolder folder = options.folder(TextFile.stem(path) + "-convergence", ConvergenceReport.NAMES)) {
            Notices.before(convergence.expectedSeconds(execution), false, options);
            ConvergenceReport report;
            try (ProgressLine progress = ProgressLine.of(options, convergence.paths())) {
                report = new ConvergenceReport(file, convergence.measure(execution.reporting(progress)));
            }
            folder.write(report.data());
            options.say(report.text());
            options.writePage(folder, report::page);
        }
        return ExitCode.PASS;
    }
}

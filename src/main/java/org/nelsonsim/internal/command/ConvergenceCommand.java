package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.ConvergenceReport;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.study.EquationConvergence;
import org.nelsonsim.internal.study.OrderStudy;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convergence", description = "Measures the orders of the schemes on a scenario's protocol or equation.")
final class ConvergenceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path path;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(path) + "-convergence", this::writeTo);
    }

    private int writeTo(Path out) {
        String text = TextFile.read(path);
        ScenarioFile file = ScenarioFile.parse(text, path, options.overrides());
        Execution execution = options.execution();
        OrderStudy convergence = file.locatingErrors(() -> file.equation()
                .<OrderStudy>map(equation -> EquationConvergence.plan(equation, execution))
                .orElseGet(() -> Models.convergence(file.scenario())));
        try (OutputFolder folder = options.folder(
                out, ConvergenceReport.NAMES, InputFiles.of(path, text, options.overrides(), List.of()))) {
            SlowRunWarnings.before(convergence.expectedSeconds(execution), false, options);
            ConvergenceReport report;
            try (ProgressLine progress = ProgressLine.of(options, convergence.work())) {
                report = new ConvergenceReport(
                        file, file.locatingErrors(() -> convergence.measure(execution.reporting(progress))));
            }
            folder.write(report.data());
            options.say(report.text());
            options.writePage(folder, report::page);
        }
        return ExitCode.PASS;
    }
}

package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.CaseRow;
import org.nelsonsim.internal.report.CompareReport;
import org.nelsonsim.internal.report.ComparedRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Runs several scenarios, and sets them side by side.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The scenarios, in TOML.")
    private List<Path> paths;

    @Option(names = "--design-only", description = "Runs the deterministic routes only.")
    private boolean designOnly;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder("compare", this::writeTo);
    }

    private int writeTo(Path out) {
        List<Path> inputs = new ArrayList<>();
        for (Path path : paths) {
            String text = TextFile.read(path);
            ScenarioFile.checkKeys(text, path.toString(), options.overrides());
            inputs.addAll(InputFiles.of(path, text, options.overrides(), List.of()));
        }
        try (OutputFolder folder = options.folder(out, CompareReport.NAMES, inputs)) {
            CompareReport report = compare();
            folder.write(report.data());
            options.writePage(folder, report::page);
        }
        return ExitCode.PASS;
    }

    private CompareReport compare() {
        CaseRunner runner = new CaseRunner(options, options.cores());
        List<CaseRow> rows = new ArrayList<>();
        boolean stemsDiffer = paths.stream().map(TextFile::stem).distinct().count() == paths.size();
        List<ComparedRun> runs = new ArrayList<>();
        for (Path path : paths) {
            String name = stemsDiffer ? TextFile.stem(path) : path.toString();
            List<FinishedRun> finished = new ArrayList<>();
            CaseRow row = Cases.attempt(
                    List.of(name), () -> ScenarioFile.read(path, options.overrides()), designOnly, planned -> {
                        FinishedRun result = runner.run(planned, paths.size() - rows.size(), 0, PlannedRun::run);
                        finished.add(result);
                        return result;
                    });
            finished.forEach(result -> runs.addAll(ComparedRun.of(name, result, row.isSi())));
            rows.add(row);
            options.say(row.text());
        }
        return new CompareReport(rows, runs);
    }
}

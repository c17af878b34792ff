package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.CompareReport;
import org.nelsonsim.internal.report.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.protocol.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Runs several scenarios, and sets them side by side.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The scenarios, in TOML.")
    private List<Path> paths;

    @Mixin
    private Cases cases;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        paths.forEach(path -> ScenarioFile.checkKeys(TextFile.read(path), path.toString(), options.overrides()));
        options.execution();
        OutputFolder folder = options.folder("compare", CompareReport.NAMES);
        boolean stemsDiffer = paths.stream().map(TextFile::stem).distinct().count() == paths.size();
        Map<String, Protocol> protocols = new LinkedHashMap<>();
        for (Path path : paths) {
            String name = stemsDiffer ? TextFile.stem(path) : path.toString();
            cases.run(List.of(name), () -> ScenarioFile.read(path, options.overrides()), paths.size(), options)
                    .ifPresent(scenario -> protocols.put(name, scenario.protocol()));
        }
        CompareReport report = new CompareReport(cases.si(), cases.rows(), protocols);
        folder.write(report.data());
        options.writePage(folder, report::page);
        return ExitCode.PASS;
    }
}

package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.suite.Case;
import org.nelsonsim.internal.suite.JunitXml;
import org.nelsonsim.internal.suite.Suite;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.sde.Execution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "suite", description = "Runs cases against their expected verdicts and values, and writes JUnit XML.")
final class SuiteCommand implements Callable<Integer> {
    private static final String XML = "junit.xml";

    @Parameters(paramLabel = "FILE", description = "The suite, in TOML.")
    private Path path;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(path), this::writeTo);
    }

    private int writeTo(Path out) {
        Suite suite = Suite.read(path);
        ScenarioFile.checkOverrides(options.overrides());
        try (OutputFolder folder = options.folder(out, List.of(XML), suite.inputs(options.overrides()))) {
            return run(suite, folder);
        }
    }

    private int run(Suite suite, OutputFolder folder) {
        Execution execution = options.execution();
        List<Case.Result> results = new ArrayList<>();
        for (Case one : suite.cases()) {
            Case.Result result = one.run(options.overrides(), execution);
            results.add(result);
            if (result.mismatches().isEmpty()) {
                options.say("ok      " + result.name());
            } else {
                options.print(
                        "FAILED  " + result.name() + "\n        " + String.join("\n        ", result.mismatches()));
            }
        }
        folder.write(Map.of(XML, new JunitXml(suite.name(), results)));
        long failed = results.stream()
                .filter(result -> !result.mismatches().isEmpty())
                .count();
        options.say("\n" + (results.size() - failed) + " as expected, " + failed + " not. Results: "
                + folder.path().resolve(XML));
        return failed == 0 ? ExitCode.PASS : ExitCode.FAIL;
    }
}

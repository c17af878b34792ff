package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.reading.InputFiles;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "design", description = "Gives the protocol and its costs, checked by the deterministic routes only.")
final class DesignCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path file;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        return options.inFolder(TextFile.stem(file), this::writeTo);
    }

    private int writeTo(Path out) {
        SingleRun run = new SingleRun(options);
        String text = options.scenarioText(file);
        ScenarioFile read = ScenarioFile.parse(text, file, options.overrides());
        PlannedRun planned = Cases.plan(read, true);
        try (OutputFolder folder = options.folder(
                out, SingleRun.NAMES_WITHOUT_PATHS, InputFiles.of(file, text, options.overrides(), List.of()))) {
            return run.runWithoutCheckpoint(read, planned, folder);
        }
    }
}

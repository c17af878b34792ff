package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.run.PlannedRun;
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
        return ScenarioJob.run(
                file, "", options, false, read -> read.blaming(() -> PlannedRun.deterministic(read.scenario())));
    }
}

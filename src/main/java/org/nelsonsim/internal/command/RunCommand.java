package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.run.PlannedRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Designs a protocol, simulates it on all routes, checks it and reports.")
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path file;

    @Option(names = "--gif", description = "Also writes the ensembles as animation.gif, unless there are no figures.")
    private boolean gif;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        WarmUp.kernel(options);
        return ScenarioJob.run(file, "", options, gif, read -> read.blaming(() -> PlannedRun.of(read.scenario())));
    }
}

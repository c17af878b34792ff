package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.nelsonsim.internal.job.Cases;
import org.nelsonsim.internal.job.Job;
import org.nelsonsim.internal.job.RunningJob;
import org.nelsonsim.internal.kernel.VectorModule;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.scenario.Route;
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
        return options.inFolder(TextFile.stem(file), this::writeTo);
    }

    private int writeTo(Path out) {
        SingleRun run = new SingleRun(options);

        Job job = Job.read(file, options::scenarioText, options.overrides(), List.of(), false, options.figures(), gif);
        ScenarioFile read = job.scenario(List.of(), Map.of());
        if (options.ownsProcess() && hasNoWave(read)) {
            VectorModule.ruleOutWaves();
        }
        // The warm-up slows the planning, and so any refusal. A large run gains nothing that it would notice.
        if (read.trap()
                        .map(trap -> trap.ensemble().trajectories().orElse(Long.MAX_VALUE))
                        .orElse(0L)
                < 100_000_000) {
            WarmUp.kernel(options);
        }
        PlannedRun planned = Cases.plan(read, false);
        try (OutputFolder folder = options.folder(out, Report.names(), job.inputs(file));
                RunningJob running = RunningJob.begin(job, folder, options.environment())) {
            return run.finish(running, read, planned, folder);
        }
    }

    private static boolean hasNoWave(ScenarioFile read) {
        return read.equation().isPresent()
                || read.trap()
                        .filter(trap -> Set.of(Route.VARIANCE, Route.LANGEVIN)
                                .containsAll(trap.validation().routes()))
                        .isPresent();
    }
}

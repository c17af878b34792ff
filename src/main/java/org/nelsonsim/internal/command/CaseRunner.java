package org.nelsonsim.internal.command;

import java.util.function.BiFunction;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.sde.Execution;

/** Runs the cases of a sweep or a comparison one by one, with a notice before the first and a progress line for each. */
final class CaseRunner {
    private final RunOptions options;
    private final int cores;
    private boolean announced;

    CaseRunner(RunOptions options, int cores) {
        this.options = options;
        this.cores = cores;
    }

    /** Warns once of a slow job, assuming that each remaining case costs as much as this one. */
    void announce(PlannedRun planned, int remainingCases) {
        if (!announced) {
            announced = true;
            SlowRunWarnings.before(
                    (0.02 + planned.expectedSeconds(options.execution().kernel(), cores)) * remainingCases,
                    false,
                    options);
        }
    }

    FinishedRun run(
            PlannedRun planned, int remainingCases, long done, BiFunction<PlannedRun, Execution, FinishedRun> work) {
        announce(planned, remainingCases);
        try (ProgressLine progress = ProgressLine.of(options, planned.pathSteps() * remainingCases - (double) done)) {
            return work.apply(
                    planned.watchedBy(progress::refined), options.execution().reporting(progress));
        }
    }
}

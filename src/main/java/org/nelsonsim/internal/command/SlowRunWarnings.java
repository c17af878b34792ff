package org.nelsonsim.internal.command;

import java.util.Optional;
import org.nelsonsim.internal.kernel.VectorModule;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;

/** Warns of a slow run before it starts. */
final class SlowRunWarnings {
    private SlowRunWarnings() {}

    /** {@code firstOrder} says that most of the time goes into automatic Euler–Maruyama steps. */
    static void before(double seconds, boolean firstOrder, RunOptions options) {
        if (seconds > 60) {
            options.warn("this will take about " + ProgressLine.duration(seconds) + "."
                    + (firstOrder ? " With --set ensemble.scheme=heun it would need far fewer steps." : ""));
        }
        VectorModule.OBSTACLE
                .filter(obstacle -> !options.asksForScalar())
                .filter(obstacle -> seconds > 10 || obstacle == VectorModule.Obstacle.NOT_LOADED)
                .ifPresent(obstacle -> options.warn(
                        "the vector kernel, which is several times faster, is not available. " + obstacle.advice()));
        if (!hasFusedMultiplyAdd()) {
            options.warn(
                    "this processor has no fused multiply-add, so Java imitates it, and the run will be a thousand times slower. In a virtual machine, pass the host's processor through.");
        }
    }

    /**
     * In hardware an operation takes under 50 ns even before it is compiled, and Java's imitation takes over 1,000. The
     * fastest of several rounds counts, so that a busy machine does not look like a slow one.
     */
    private static boolean hasFusedMultiplyAdd() {
        double sum = 0;
        for (int round = 0; round < 20; round++) {
            long start = System.nanoTime();
            for (int i = 0; i < 100; i++) {
                sum = Math.fma(sum, 0.999, 0.1);
            }
            if (sum > 0 && System.nanoTime() - start < 100 * 400) {
                return true;
            }
        }
        return false;
    }

    /** {@code share} is the part of the run that is left. */
    static void before(PlannedRun experiment, Optional<Scenario> trap, double share, int cores, RunOptions options) {
        boolean firstOrder = share == 1
                && experiment.pathSteps() > 1e10
                && trap.map(Scenario::ensemble)
                        .filter(settings -> settings.scheme() == Scheme.EULER_MARUYAMA
                                && settings.dt().isEmpty())
                        .isPresent();
        before(share * experiment.expectedSeconds(options.execution().kernel(), cores), firstOrder, options);
    }
}

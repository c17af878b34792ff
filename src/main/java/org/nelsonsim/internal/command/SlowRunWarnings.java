package org.nelsonsim.internal.command;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.nelsonsim.internal.kernel.VectorModule;
import org.nelsonsim.internal.run.PlannedRun;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Kernel;

/** Warns of a slow run before it starts. */
final class SlowRunWarnings {
    private SlowRunWarnings() {}

    /** {@code firstOrder} says that most of the time goes into automatic Euler–Maruyama steps. */
    static void before(double seconds, boolean firstOrder, RunOptions options) {
        if (seconds > 60) {
            options.warn("this will take about " + ProgressLine.duration(seconds) + "."
                    + (firstOrder ? " With --set ensemble.scheme=heun it would need far fewer steps." : ""));
        }
        if (seconds > 10 && Kernel.fastest() == Kernel.SCALAR) {
            options.warn("the vector kernel, which is several times faster, is not available. "
                    + (VectorModule.KERNELS.isPresent()
                            ? "It needs Java's optimising compiler: remove options such as -XX:TieredStopAtLevel and -Xint."
                            : "Try NELSON_JAVA_OPTIONS=--add-modules=jdk.incubator.vector."));
        }
        if (!hasFusedMultiplyAdd()) {
            options.warn(
                    "this processor has no fused multiply-add, so Java imitates it, and the run will be a thousand times slower. In a virtual machine, pass the host's processor through.");
        }
    }

    /** Asking the JVM is slow, so it is asked only if a thousand operations were slow too. */
    private static boolean hasFusedMultiplyAdd() {
        long start = System.nanoTime();
        double sum = 0;
        for (int i = 0; i < 1000; i++) {
            sum = Math.fma(sum, 0.999, 0.1);
        }
        if (sum > 0 && System.nanoTime() - start < 1_000_000) {
            return true;
        }
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue());
        } catch (RuntimeException | LinkageError otherMachine) {
            return true;
        }
    }

    /** {@code share} is the part of the run that is left. */
    static void before(PlannedRun experiment, Scenario scenario, double share, int cores, RunOptions options) {
        EnsembleSettings settings = scenario.ensemble();
        boolean firstOrder = share == 1
                && experiment.pathSteps() > 1e10
                && settings.scheme() == Scheme.EULER_MARUYAMA
                && settings.dt().isEmpty();
        before(share * experiment.expectedSeconds(options.execution().kernel(), cores), firstOrder, options);
    }
}

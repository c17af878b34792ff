package org.nelsonsim.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Only the JVM's last tier of compilation turns the Vector API into vector instructions. */
final class OptimisingCompiler {
    private OptimisingCompiler() {}

    static boolean isOn() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return false;
        }
        // Asking the JVM slows the start, so the launchers say when the user has set no option.
        if (Boolean.getBoolean("nelson.defaultOptions")) {
            return true;
        }
        try {
            HotSpotDiagnosticMXBean machine = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return is(machine, "UseCompiler", "true")
                    && is(machine, "TieredStopAtLevel", "4")
                    && is(machine, "NeverActAsServerClassMachine", "false")
                    && is(machine, "CompilationMode", "default", "normal", "high-only", "high-only-quick-internal");
        } catch (RuntimeException | LinkageError otherMachine) {
            return true;
        }
    }

    /** An option that this JVM does not have turns nothing off. */
    private static boolean is(HotSpotDiagnosticMXBean machine, String option, String... values) {
        try {
            return List.of(values).contains(machine.getVMOption(option).getValue());
        } catch (IllegalArgumentException unknown) {
            return true;
        }
    }
}

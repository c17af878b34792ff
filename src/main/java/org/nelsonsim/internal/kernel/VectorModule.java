package org.nelsonsim.internal.kernel;

import java.lang.module.ModuleFinder;
import java.util.Optional;

/** Finds the vector kernels, which need a module that the JDK does not load unless it is asked. */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String NO_WAVES = "nelson.noWaves";

    private static final boolean LOADED = ModuleLayer.boot().findModule(NAME).isPresent() || loadModule();

    /** Empty where the module is out of reach, or the processor's vectors are too narrow to help. */
    public static final Optional<Kernels> KERNELS = LOADED ? loadKernels() : Optional.empty();

    /** Empty if the vector kernels are the faster ones here. */
    public static final Optional<Obstacle> OBSTACLE = obstacle();

    /** Why the vector kernels cannot run, or would be slower than the scalar ones. */
    public enum Obstacle {
        NOT_INSTALLED("This Java lacks the module " + NAME + ": install a full JDK."),
        NOT_LOADED("Nelson could not load the module " + NAME + ": start Java with --add-modules=" + NAME
                + ", as through NELSON_JAVA_OPTIONS."),
        UNSUPPORTED("It does not support this processor's vectors, or this version of Java."),
        NOT_COMPILED("It needs Java's optimising compiler: remove options such as -XX:TieredStopAtLevel and -Xint.");

        private final String advice;

        Obstacle(String advice) {
            this.advice = advice;
        }

        /** The cause, and the remedy if there is one. */
        public String advice() {
            return advice;
        }
    }

    private VectorModule() {}

    /** Whether the vector kernels can run, and will be compiled. If not compiled, they are far slower than scalar ones. */
    public static boolean isFaster() {
        return OBSTACLE.isEmpty();
    }

    /**
     * Says that this process will evolve no wave, which lets its paths take wider vectors on some processors. It has no
     * effect once a vector kernel has been made.
     */
    public static void ruleOutWaves() {
        System.setProperty(NO_WAVES, "true");
    }

    static boolean mayMeetWaves() {
        return !Boolean.getBoolean(NO_WAVES);
    }

    /**
     * The jar's manifest allows this internal call. The launchers rely on it too, because with {@code --add-modules} Java
     * prints a warning at every start that no option turns off.
     */
    private static boolean loadModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | LinkageError refused) {
            return false;
        }
    }

    private static Optional<Kernels> loadKernels() {
        try {
            Class<?> kernels = Class.forName(VectorModule.class.getPackageName() + ".VectorKernels");
            return Optional.of(
                    kernels.asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError unsupported) {
            return Optional.empty();
        }
    }

    private static Optional<Obstacle> obstacle() {
        if (!LOADED) {
            return Optional.of(
                    ModuleFinder.ofSystem().find(NAME).isPresent() ? Obstacle.NOT_LOADED : Obstacle.NOT_INSTALLED);
        }
        if (KERNELS.isEmpty()) {
            return Optional.of(Obstacle.UNSUPPORTED);
        }
        return OptimisingCompiler.isOn() ? Optional.empty() : Optional.of(Obstacle.NOT_COMPILED);
    }
}

package org.nelsonsim.internal.kernel;

import java.util.Optional;

/** Finds the vector kernels, which need a module that the JDK does not load unless it is asked. */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    /** Empty where the module is out of reach, or the processor's vectors are too narrow to help. */
    public static final Optional<Kernels> KERNELS = load();

    private static final boolean FASTER = KERNELS.isPresent() && OptimisingCompiler.isOn();

    private VectorModule() {}

    /** Whether the vector kernels can run, and will be compiled. If not compiled, they are far slower than scalar ones. */
    public static boolean isFaster() {
        return FASTER;
    }

    private static Optional<Kernels> load() {
        try {
            if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
                // The jar's manifest allows this call. Unlike --add-modules it needs no flag, prints no warning, and
                // keeps the JDK's archived module graph.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            Class<?> kernels = Class.forName(VectorModule.class.getPackageName() + ".VectorKernels");
            return Optional.of(
                    kernels.asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }
}

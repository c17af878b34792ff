package org.nelsonsim.internal.execution;

import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** Translates an {@link Execution} for the engine. */
public final class ExecutionOptions {
    private ExecutionOptions() {}

    public static EngineOptions of(Execution execution) {
        return new EngineOptions(execution.threads(), execution.kernel() == Kernel.VECTOR, execution.progress());
    }
}

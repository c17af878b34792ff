package org.nelsonsim.internal.run;

import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.sde.Execution;

/** Where the batches of an ensemble are simulated. */
@FunctionalInterface
public interface EnsembleExecutor {
    EnsembleExecutor THIS_PROCESS =
            (part, work, execution, checkpointing) -> work.complete(ExecutionOptions.of(execution), checkpointing);

    /** Adds all the batches that are left to the work, in order. {@code part} names the ensemble within its run. */
    void complete(String part, Accumulation<?> work, Execution execution, Checkpointing checkpointing);
}

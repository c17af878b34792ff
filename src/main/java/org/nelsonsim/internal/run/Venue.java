package org.nelsonsim.internal.run;

import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.sde.Execution;

/** Where the batches of an ensemble are simulated. */
@FunctionalInterface
public interface Venue {
    Venue THIS_PROCESS = (cohort, work, execution, journal) -> work.complete(ExecutionOptions.of(execution), journal);

    /** Adds all the batches that are left to the work, in order. */
    void complete(Cohort cohort, Accumulation<?> work, Execution execution, Checkpointing journal);
}

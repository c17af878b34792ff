package org.nelsonsim.internal.run;

import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;

/** Simulates each ensemble through an executor, and keeps its work in the checkpoint. */
record CheckpointedContext(Execution execution, Checkpointing checkpointing, EnsembleExecutor executor)
        implements RunContext {
    @Override
    public Kernel kernel() {
        return execution.kernel();
    }

    @Override
    public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
        Accumulation<S> work = new Accumulation<>(ensemble);
        checkpointing.follow(part, work);
        executor.complete(part, work, execution, checkpointing);
        return work.total();
    }
}

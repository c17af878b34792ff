package org.nelsonsim.internal.plan;

import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.sde.Kernel;

/** What a route may use while it runs. None of it changes a bit of a result. */
public interface RunContext {
    Kernel kernel();

    Checkpointing checkpointing();

    /** Simulates an ensemble, wherever that is done. {@code part} names it in a checkpoint, so it is a stored format. */
    <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble);
}

package org.nelsonsim.internal.plan;

import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.sde.Kernel;

/** A context that keeps the names of its stored parts apart from those of others. */
public record PrefixedContext(String prefix, RunContext context) implements RunContext, Checkpointing {
    @Override
    public Kernel kernel() {
        return context.kernel();
    }

    @Override
    public Checkpointing checkpointing() {
        return this;
    }

    @Override
    public <S extends Statistic<S>> S simulate(String part, Ensemble<S> ensemble) {
        return context.simulate(prefix + part, ensemble);
    }

    @Override
    public void follow(String name, Stored part) {
        context.checkpointing().follow(prefix + name, part);
    }

    @Override
    public void change(Runnable work) {
        context.checkpointing().change(work);
    }
}

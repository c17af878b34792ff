package org.nelsonsim.internal.route;

import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.sde.Kernel;

/** A route of one of several axes. It keeps its results and the names of its stored parts apart from the others'. */
public record AxisRoute(int axis, RoutePlan route) implements RoutePlan {
    @Override
    public RouteName name() {
        return route.name();
    }

    private String prefix() {
        return AxisResults.name(axis) + "/";
    }

    @Override
    public void run(RunContext context, Results into) {
        route.run(new NamedParts(prefix(), context), AxisResults.of(axis, into));
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return part.startsWith(prefix()) ? route.ensemble(part.substring(prefix().length()), kernel) : Optional.empty();
    }

    @Override
    public double pathSteps() {
        return route.pathSteps();
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return route.expectedSeconds(kernel, cores);
    }

    @Override
    public double planningSeconds() {
        return route.planningSeconds();
    }

    private record NamedParts(String prefix, RunContext context) implements RunContext, Checkpointing {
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
}

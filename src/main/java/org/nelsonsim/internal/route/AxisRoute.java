package org.nelsonsim.internal.route;

import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.plan.AxisResults;
import org.nelsonsim.internal.plan.PrefixedContext;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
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
        route.run(new PrefixedContext(prefix(), context), AxisResults.of(axis, into));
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
}

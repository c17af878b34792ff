package org.nelsonsim.internal.route;

import java.util.Map;
import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.sampling.EquationEnsemble;
import org.nelsonsim.sde.Kernel;

/** The paths of a typed equation. */
public record TypedEnsembleRoute(EquationEnsemble plan) implements RoutePlan {
    @Override
    public RouteName name() {
        return new RouteName(EquationScenario.ENSEMBLE, "ensemble", true);
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(new RouteResult(name(), Map.of()));
        into.add(plan.run(context));
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return Optional.of(plan.ensemble(part));
    }

    @Override
    public double pathSteps() {
        return plan.pathSteps();
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return 5e-9 * pathSteps() / cores;
    }
}

package org.nelsonsim.internal.route;

import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/** Nelson's ensemble under a Gaussian wave. Its drift comes from the grid, and its bias from the scheme's exact recursion. */
public record GaussianNelsonRoute(EnsemblePlan plan, WaveRoute wave) implements RoutePlan {
    static final String PART = "nelson";

    @Override
    public RouteName name() {
        return RouteName.of(Route.NELSON);
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return part.equals(PART)
                ? Optional.of(plan.ensemble(Route.NELSON, wave.evolved(kernel).guidance()))
                : Optional.empty();
    }

    @Override
    public void run(RunContext context, Results into) {
        Iterable<Step> steps = into.one(WaveRun.class).orElseThrow().guidance();
        EnsembleRun.ofGaussian(Route.NELSON, context.simulate(PART, plan.ensemble(Route.NELSON, steps)), plan)
                .addTo(into);
    }

    @Override
    public double pathSteps() {
        return plan.pathSteps();
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return plan.expectedSeconds(kernel, cores);
    }
}

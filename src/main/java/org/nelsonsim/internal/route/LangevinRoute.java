package org.nelsonsim.internal.route;

import java.util.Optional;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;

/**
 * An ensemble of the Langevin equation, which reads κ̄(t) alone.
 *
 * @param work present if the paths also gather their work and heat
 */
public record LangevinRoute(EnsemblePlan plan, Optional<PathWork> work) implements RoutePlan {
    private static final String PART = "langevin";

    @Override
    public RouteName name() {
        return RouteName.of(Route.LANGEVIN);
    }

    private Ensemble<PositionStatistics> ensemble() {
        Ensemble<PositionStatistics> plain =
                plan.ensemble(Route.LANGEVIN, () -> plan.grid().<Step>map(plan.process(Route.LANGEVIN)::step));
        return work.map(gathered -> gathered.measuring(plain, plan.recording(Route.LANGEVIN, plan.keptPaths())))
                .orElse(plain);
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return part.equals(PART) ? Optional.of(ensemble()) : Optional.empty();
    }

    @Override
    public void run(RunContext context, Results into) {
        EnsembleRun.ofGaussian(Route.LANGEVIN, context.simulate(PART, ensemble()), plan)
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

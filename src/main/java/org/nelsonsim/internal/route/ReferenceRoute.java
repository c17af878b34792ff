package org.nelsonsim.internal.route;

import java.util.Map;
import java.util.function.Function;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.reference.FokkerPlanck;
import org.nelsonsim.internal.reference.MomentEquations;

/** A deterministic route of a typed equation, at the recorded times. */
public record ReferenceRoute(RouteName name, Function<double[], ReferenceSolution> solver) implements RoutePlan {
    public static ReferenceRoute fokkerPlanck(EquationProblem problem) {
        return new ReferenceRoute(
                new RouteName(EquationScenario.FOKKER_PLANCK, "Fokker–Planck equation", false),
                times -> FokkerPlanck.solve(problem, times));
    }

    public static ReferenceRoute moments(EquationProblem problem) {
        return new ReferenceRoute(
                new RouteName(EquationScenario.MOMENTS, "moment equations", false),
                times -> MomentEquations.solve(problem, times));
    }

    @Override
    public void run(RunContext context, Results into) {
        into.add(new RouteResult(name, Map.of()));
        into.add(solver.apply(into.timeline().times()));
    }
}

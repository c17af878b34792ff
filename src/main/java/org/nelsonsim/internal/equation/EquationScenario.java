package org.nelsonsim.internal.equation;

import java.util.List;

/**
 * A scenario with an equation in place of a trap.
 *
 * @param routes the names of those to run, in the order of the report
 */
public record EquationScenario(String title, EquationProblem problem, List<String> routes) {
    public static final String ENSEMBLE = "ensemble";
    public static final String FOKKER_PLANCK = "fokker-planck";
    public static final String MOMENTS = "moments";
    public static final List<String> ROUTES = List.of(ENSEMBLE, FOKKER_PLANCK, MOMENTS);

    public EquationScenario withoutEnsemble() {
        return new EquationScenario(
                title,
                problem,
                routes.stream().filter(route -> !route.equals(ENSEMBLE)).toList());
    }
}

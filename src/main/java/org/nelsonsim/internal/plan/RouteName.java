package org.nelsonsim.internal.plan;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.Route;

/**
 * The names of a route.
 *
 * @param key its name in files and in the names of checks
 * @param title its name in a sentence or a legend
 */
public record RouteName(String key, String title, boolean isEnsemble) {
    public static final RouteName WIGNER = new RouteName(AxisScenario.WIGNER, "Wigner ensemble", true);
    public static final RouteName FOKKER_PLANCK =
            new RouteName(AxisScenario.FOKKER_PLANCK, "Fokker–Planck equation", false);

    public static RouteName of(Route route) {
        return new RouteName(route.toString(), route.title(), route.isEnsemble());
    }

    /** Empty for a route that {@link Route} does not list. */
    public Optional<Route> listed() {
        return Arrays.stream(Route.values())
                .filter(route -> route.toString().equals(key))
                .findAny();
    }

    /** Whether it is that route, under any title. */
    public boolean is(Route route) {
        return key.equals(route.toString());
    }

    @Override
    public String toString() {
        return key;
    }
}

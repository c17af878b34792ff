package org.nelsonsim.internal.plan;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.scenario.Route;

/**
 * The names of a route.
 *
 * @param key its name in files and in the names of checks
 * @param title its name in a sentence or a legend
 */
public record RouteName(String key, String title, boolean isEnsemble) {
    public static RouteName of(Route route) {
        return new RouteName(route.toString(), route.title(), route.isEnsemble());
    }

    /** Empty for a route that {@link Route} does not list. */
    public Optional<Route> released() {
        return Arrays.stream(Route.values())
                .filter(route -> route.toString().equals(key))
                .findAny();
    }
}

package org.nelsonsim.internal.run;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.nelsonsim.scenario.Route;

/** The time that each route has taken. */
final class Stopwatch {
    private final Map<Route, Double> seconds = new EnumMap<>(Route.class);

    <T> T time(Route route, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        seconds.merge(route, (double) (System.nanoTime() - start) * 1e-9, Double::sum);
        return result;
    }

    Map<Route, Double> seconds() {
        return seconds;
    }
}

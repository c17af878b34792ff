package org.nelsonsim.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nelsonsim.scenario.Scenario;

/** All that the routes and the studies of a run have found so far. What does not apply is absent. */
public final class Results {

    private final Timeline timeline;
    private final List<RouteName> order;
    private final List<Object> found = new ArrayList<>();

    public Results(Model model) {
        found.addAll(model.givens());
        timeline = model.timeline();
        order = model.routes().stream().map(RoutePlan::name).toList();
    }

    /** The scenario of a trap, for the routes, studies and criteria of one. */
    public Scenario scenario() {
        return one(Scenario.class).orElseThrow();
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Adds a {@link RouteResult}, or anything else that is looked up by its class. */
    public void add(Object result) {
        found.add(result);
    }

    /** In the order in which they were added. */
    public <T> List<T> all(Class<T> type) {
        return found.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public <T> Optional<T> one(Class<T> type) {
        return all(type).stream().findFirst();
    }

    /** In the model's order. */
    public List<RouteResult> routes() {
        return all(RouteResult.class).stream()
                .sorted(Comparator.comparingInt(route -> order.indexOf(route.name())))
                .toList();
    }

    /** The routes that give a quantity. */
    public List<RouteResult> giving(Series quantity) {
        return routes().stream()
                .filter(route -> route.get(quantity).isPresent())
                .toList();
    }

    /** The last route that gives a quantity. Models list their routes so that it is the one which assumes least. */
    public Optional<RouteResult> lastGiving(Series quantity) {
        return giving(quantity).stream().reduce((earlier, later) -> later);
    }
}

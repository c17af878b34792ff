package org.nelsonsim.internal.plan;

/** A route with no grid, which is solved while the run is planned. */
public interface SolvedRoute extends RoutePlan {
    RouteResult result();
}

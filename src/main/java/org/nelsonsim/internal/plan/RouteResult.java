package org.nelsonsim.internal.plan;

import java.util.Map;
import java.util.Optional;

/**
 * What one route found. A series that does not apply is absent.
 *
 * @param error present if the route's grid or step is too coarse to be trusted
 */
public record RouteResult(RouteName name, Map<Series, double[]> series, Optional<DiscretisationError> error) {
    /** The most by which two deterministic results may differ, relative. */
    public static final double TOLERANCE = 1e-5;

    public RouteResult(RouteName name, Map<Series, double[]> series) {
        this(name, series, Optional.empty());
    }

    public Optional<double[]> get(Series quantity) {
        return Optional.ofNullable(series.get(quantity));
    }
}

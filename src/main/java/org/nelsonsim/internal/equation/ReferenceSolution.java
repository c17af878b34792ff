package org.nelsonsim.internal.equation;

import java.util.Map;
import java.util.Optional;

/**
 * What a deterministic route found for a typed equation.
 *
 * @param route its name in files and checks
 * @param curves by the observable's name; one that the route cannot give is absent
 * @param density of a single state, for pictures
 */
public record ReferenceSolution(String route, Map<String, Curve> curves, Optional<DensityHistory> density) {
    /**
     * An observable's average at each recorded time; for a passage, the share that has passed.
     *
     * @param error a measured bound on the route's own absolute error, at each time
     * @param meanTime of a passage, where the paths still running at the end could not move it
     */
    public record Curve(double[] mean, double[] error, Optional<MeanTime> meanTime) {}

    public record MeanTime(double value, double error) {}

    /** The density of the running paths at each recorded time, on positions in increasing order. */
    public record DensityHistory(double[] positions, double[][] values) {}
}

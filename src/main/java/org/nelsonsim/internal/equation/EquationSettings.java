package org.nelsonsim.internal.equation;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The numerical settings of a typed equation. What is empty is chosen automatically.
 *
 * @param scheme its name in a scenario
 * @param points the recorded times, both ends included
 * @param paths how many single paths to keep
 * @param resolution as a share of an observable's largest standard deviation, for one that gives none of its own
 */
public record EquationSettings(
        OptionalLong trajectories,
        long seed,
        Optional<String> scheme,
        OptionalDouble dt,
        OptionalLong points,
        int paths,
        double falseAlarmRate,
        double resolution) {
    public static final EquationSettings DEFAULT = new EquationSettings(
            OptionalLong.empty(), 1, Optional.empty(), OptionalDouble.empty(), OptionalLong.empty(), 32, 1e-3, 0.1);
}

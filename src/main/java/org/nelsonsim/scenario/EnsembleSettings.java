package org.nelsonsim.scenario;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.nelsonsim.sde.Scheme;

/**
 * The {@code [ensemble]} table.
 *
 * @param trajectories empty for as many as the resolution needs
 * @param dt empty for the automatic step
 */
public record EnsembleSettings(OptionalLong trajectories, long seed, Scheme scheme, OptionalDouble dt) {
    public static final long MOST_TRAJECTORIES = 1_000_000_000_000L;
    public static final EnsembleSettings DEFAULT =
            new EnsembleSettings(OptionalLong.of(100_000), 1, Scheme.eulerMaruyama(), OptionalDouble.empty());

    public EnsembleSettings {
        trajectories.ifPresent(count -> Require.count("ensemble.trajectories", count, 2, MOST_TRAJECTORIES));
        dt.ifPresent(step -> Require.positive("ensemble.dt", step));
    }
}

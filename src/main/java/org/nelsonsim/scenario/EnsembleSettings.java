package org.nelsonsim.scenario;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.nelsonsim.internal.text.Require;

/**
 * The {@code [ensemble]} table.
 *
 * @param trajectories empty for as many as the resolution needs
 * @param dt empty for the automatic step
 * @param startVariance empty for a start from |ψ|²
 * @param automaticScheme whether a smooth state beyond the harmonic trap may take Heun's scheme, and fewer steps, in place
 *     of {@code scheme}. It needs the automatic step. Since 0.2.0
 */
public record EnsembleSettings(
        OptionalLong trajectories,
        long seed,
        Scheme scheme,
        OptionalDouble dt,
        OptionalDouble startVariance,
        boolean automaticScheme) {
    public EnsembleSettings(
            OptionalLong trajectories, long seed, Scheme scheme, OptionalDouble dt, OptionalDouble startVariance) {
        this(trajectories, seed, scheme, dt, startVariance, false);
    }

    public EnsembleSettings(OptionalLong trajectories, long seed, Scheme scheme, OptionalDouble dt) {
        this(trajectories, seed, scheme, dt, OptionalDouble.empty());
    }

    public static final long MOST_TRAJECTORIES = 1_000_000_000_000L;
    public static final EnsembleSettings DEFAULT =
            new EnsembleSettings(OptionalLong.of(100_000), 1, Scheme.EULER_MARUYAMA, OptionalDouble.empty());

    public EnsembleSettings {
        trajectories.ifPresent(count -> Require.count("ensemble.trajectories", count, 2, MOST_TRAJECTORIES));
        startVariance.ifPresent(variance -> Require.positive("ensemble.start_variance", variance));
        dt.ifPresent(step -> Require.positive("ensemble.dt", step));
    }
}

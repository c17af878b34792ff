package org.nelsonsim.scenario;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.wave.Grid;

/** The {@code [wave]} table. What is empty is chosen automatically. */
public record WaveSettings(OptionalLong points, OptionalDouble extent, OptionalDouble dt) {
    public static final WaveSettings DEFAULT =
            new WaveSettings(OptionalLong.empty(), OptionalDouble.empty(), OptionalDouble.empty());

    public WaveSettings {
        points.ifPresent(count -> {
            Require.count("wave.points", count, Grid.LEAST_POINTS, Grid.MOST_POINTS);
            long below = Long.highestOneBit(count);
            if (below != count) {
                throw new InputException(
                        "wave.points",
                        "wave.points must be a power of two, not " + count + ". Take " + below + " or " + 2 * below
                                + ".");
            }
        });
        extent.ifPresent(value -> Require.positive("wave.extent", value));
        dt.ifPresent(value -> Require.positive("wave.dt", value));
    }
}

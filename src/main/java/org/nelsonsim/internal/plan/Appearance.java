package org.nelsonsim.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.protocol.Schedule;

/**
 * What the tables and figures of a system show.
 *
 * @param curves the stiffnesses that mean something for it, its own first
 * @param caption of their figure
 * @param variance the state's variance, from the ground state's under the same protocol, where a formula gives it
 * @param gaussian the variance of the density over time, if that is a Gaussian
 * @param densityLabel the name of the density in the viewer
 * @param mergedBins how many bins of a large ensemble's histogram make one bar
 */
public record Appearance(
        List<Curve> curves,
        String caption,
        Optional<DoubleUnaryOperator> variance,
        Optional<Schedule> gaussian,
        String densityLabel,
        int mergedBins) {
    /** The figures of a classical particle whose density no formula gives. */
    public static final Appearance CLASSICAL = new Appearance(
            List.of(new Curve("", true)),
            "The stiffness of the trap, from just before the start to just after the end.",
            Optional.empty(),
            Optional.empty(),
            "density",
            4);

    /** One stiffness: κ̄ if it is {@code classical}, and otherwise κ. */
    public record Curve(String title, boolean classical) {}

    public boolean showsClassicalStiffness() {
        return curves.stream().anyMatch(Curve::classical);
    }
}

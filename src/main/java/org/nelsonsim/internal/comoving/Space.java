package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.wave.Grid;

/**
 * A travelling grid, and what happens at its edge.
 *
 * @param absorbing whether its outer half takes up what escapes from a well. Such a grid is tied to the well's centre,
 *     for the state's own mean would follow what escapes
 */
public record Space(Grid grid, boolean absorbing) {
    /** The absorber lets exp(−this) of the fastest waves through. */
    private static final double OPACITY = 20;

    /** The distance from the grid's middle within which nothing is absorbed. */
    public double clearExtent() {
        return absorbing ? grid.extent() / 2 : grid.extent();
    }

    /** The rate at which probability is lost at a distance from the grid's middle. It rises gently, so as to reflect little. */
    public double absorption(double position, double diffusion) {
        double length = grid.extent() - clearExtent();
        double depth = Math.abs(position) - clearExtent();
        if (!absorbing || depth <= 0) {
            return 0;
        }
        double share = Math.min(1, depth / length);
        double speed = diffusion * grid.largestWavenumber();
        // The grid is periodic, so a wave crosses both edges before it is back.
        return 2.5 * OPACITY * speed / length * (share * share) * (share * share);
    }
}

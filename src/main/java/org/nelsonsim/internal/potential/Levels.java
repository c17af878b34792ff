package org.nelsonsim.internal.potential;

import java.util.List;
import org.nelsonsim.internal.mesh.Mesh;

/**
 * The lowest stationary states of a trap, in order.
 *
 * @param waves the values of each at the points of the mesh, real and normalised
 * @param symmetric whether the potential is even. Each wave then has its parity, however close the levels are
 */
public record Levels(Mesh mesh, double[] energies, List<double[]> waves, boolean symmetric) {
    public int count() {
        return energies.length;
    }
}

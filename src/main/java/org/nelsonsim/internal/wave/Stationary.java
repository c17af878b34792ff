package org.nelsonsim.internal.wave;

import java.util.Arrays;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.potential.GroundState;

/** Stationary states on a grid, as real amplitudes whose squares sum to 1. */
public final class Stationary {

    private Stationary() {}

    /** A level of the harmonic trap whose ground state has this variance, by the recurrence of the Hermite functions. */
    public static double[] harmonic(Grid grid, double variance, int level) {
        double[] amplitudes = new double[grid.points()];
        for (int j = 0; j < amplitudes.length; j++) {
            double u = grid.position(j) / Math.sqrt(variance);
            double previous = 0;
            // The floor keeps subnormal numbers, which are slow, out of the tails.
            double value =
                    level > 0 && u * u > 1600 ? 0 : StrictMath.exp(Math.max(level > 0 ? -400 : -200, -u * u / 4));
            for (int n = 0; n < level; n++) {
                double next = (u * value - Math.sqrt(n) * previous) / Math.sqrt(n + 1);
                previous = value;
                value = next;
            }
            amplitudes[j] = value;
        }
        return normalised(amplitudes);
    }

    private static double[] normalised(double[] amplitudes) {
        double norm = Math.sqrt(Newton.dot(amplitudes, amplitudes));
        Arrays.setAll(amplitudes, j -> amplitudes[j] / norm);
        return amplitudes;
    }

    /** A state that was found on a mesh. The floor keeps out subnormal numbers, and serves one that lies off the grid. */
    public static double[] sampled(Grid grid, GroundState state) {
        double[] amplitudes = new double[grid.points()];
        Arrays.setAll(amplitudes, j -> state.at(grid.position(j)) * Math.sqrt(grid.spacing()) + 1e-80);
        return normalised(amplitudes);
    }
}

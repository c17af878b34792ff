package org.nelsonsim.internal.comoving;

import java.util.List;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;

/** A stationary state, as orthonormal waves with their populations. A pure state has one. Threads may share it. */
public interface Mixture {
    /** They add up to 1, from the largest down. What is left out moves no moment by 1e-8. */
    double[] populations();

    /** The waves at the points of a grid about 0 in a frame. Each has Σ|φ|² = 1 if the grid holds it. */
    List<Field> wavesOn(Grid grid, Frame frame);

    double mean();

    double variance();

    /** The positions in the laboratory beyond which lies under 1e-12 of the probability. */
    Interval reach();

    /** The size of the wavenumber beyond which lies under 1e-12 of the probability. */
    double largestWavenumber();

    /** The mean energy in its own trap. */
    double energy();
}

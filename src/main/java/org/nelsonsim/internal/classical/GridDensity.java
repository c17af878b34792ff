package org.nelsonsim.internal.classical;

import java.util.function.DoubleFunction;
import org.nelsonsim.internal.potential.TrapSetting;

/** A density on a grid, which a pass changes in place. Its errors fall with the square of the step. */
interface GridDensity {
    GridDensity copy();

    void advance(DoubleFunction<TrapSetting> settings, double from, double to);

    /** The nodes, in the laboratory. */
    double[] positions();

    /** The probability at each node. */
    double[] masses();

    /** Multiplies it by a factor for each node. */
    void scale(double[] factors);

    /** The probability that would have to move to make it the other, of the same grid. */
    double distance(GridDensity other);

    /** The density of the position; {@code fine} says whether it is to be read between the nodes. */
    Profile profile(boolean fine);

    /** The probability near the grid's edges. */
    double edge();

    /** The mean kinetic energy; 0 for a bead. */
    double kineticEnergy();

    /** For a particle with inertia, √p − √q at each point of the grid, with q the target's probability. */
    double[] rootDifference();

    /** For a particle with inertia, Σ√(pq). */
    double overlap();
}

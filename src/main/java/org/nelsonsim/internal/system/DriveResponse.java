package org.nelsonsim.internal.system;

import java.util.List;
import org.nelsonsim.protocol.Knots;

/**
 * A system's quickest deterministic route, as a function of the drive. Studies try it on a hundred drives near the
 * scenario's, on several threads. Its grid and its number of steps in a piece do not depend on the drive's values, so
 * its results are smooth in them.
 */
public interface DriveResponse {
    /**
     * The state at one time, against the target.
     *
     * @param miss what arrival measures: the fidelity lost; for a bead, the larger of the variance's relative error and
     *     the mean's error in widths
     * @param residual smooth in the drive, and 0 just where the miss is. Near 0 its square is about the fidelity lost, or
     *     for a bead the square of the miss
     */
    record Reached(double mean, double variance, double miss, double[] residual) {}

    /**
     * Takes the scenario's start through a drive, which may have millions of pieces.
     *
     * @param times in increasing order; a state is taken after any kick at its time
     */
    List<Reached> follow(Drive drive, double[] times);

    /** The same route with a smaller error, about a tenth. */
    DriveResponse finer();

    /** About the seconds that one pass through the scenario's drive takes, reckoned from its size and never measured. */
    double cost();

    /** The same for a drive of the same duration with other knots, where the route can tell what they add. */
    default double cost(Knots knots) {
        return cost();
    }
}

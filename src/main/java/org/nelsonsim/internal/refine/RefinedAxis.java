package org.nelsonsim.internal.refine;

import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;

/** What a refinement needs to know of the model of one axis. */
public interface RefinedAxis {
    AxisScenario scenario();

    /** Plans the deterministic route for another drive of this axis. */
    DriveResponse response(Drive drive);

    /** What the goal is compared with, from what arrival measures: the fidelity lost, or a bead's squared miss. */
    double loss(double miss);

    /** The name of the loss. */
    String measure();

    /** The largest loss that still arrives. */
    double allowedLoss();

    /** The angular frequency of the particle's own motion, at its fastest; 0 if it does not swing. */
    double angularFrequency();

    /** The same in a harmonic trap of this stiffness. */
    double angularFrequency(double stiffness);
}

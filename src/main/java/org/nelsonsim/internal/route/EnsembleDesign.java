package org.nelsonsim.internal.route;

import org.nelsonsim.internal.engine.TimeGrid;

/** The size and the steps that were chosen for an ensemble. */
public interface EnsembleDesign {
    EnsembleTests budget();

    long trajectories();

    /** How many paths the scenario asks to keep. */
    long keptPaths();

    TimeGrid grid();

    /** The scheme's name in a scenario. */
    String scheme();

    /** A fixed step that would keep the bias as low as the automatic one does. */
    double stepThatWouldDo();
}

package org.nelsonsim.internal.plan;

/** A quantity that a route may give at each recorded time. */
public enum Series {
    VARIANCE,
    /** The standard error of an ensemble's variance. */
    VARIANCE_ERROR,
    /** The dynamical phase α. */
    CHIRP,
    ENERGY,
    /** With the final stationary state. It is needed from the protocol's end on. */
    FIDELITY,
    /** The mean number of quanta gained. It is needed at the protocol's end only. */
    EXCITATION
}

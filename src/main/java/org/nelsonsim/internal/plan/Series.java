package org.nelsonsim.internal.plan;

/** A quantity that a route may give at each recorded time. */
public enum Series {
    /** Of the position, in the laboratory's frame. A route that leaves it out has 0. */
    MEAN,
    /** The standard error of an ensemble's mean. */
    MEAN_ERROR,
    /** In a finite well, the probability of still being bound. It is needed from the protocol's end on. */
    SURVIVAL,
    VARIANCE,
    /** The standard error of an ensemble's variance. */
    VARIANCE_ERROR,
    /** The dynamical phase α. */
    CHIRP,
    ENERGY,
    /** With the final stationary state. It is needed from the protocol's end on. */
    FIDELITY,
    /** A bound on the fidelity's own error, where a route has measured one. */
    FIDELITY_ERROR,
    /** The mean number of quanta gained. It is needed at the protocol's end only. */
    EXCITATION
}

package org.nelsonsim.sde;

/** How a {@link Simulation} takes a step. All three solve the Itô equation. */
public enum Method {
    /** Weak order 1. Strong order ½, or 1 if the noise does not depend on the position. */
    EULER_MARUYAMA,

    /**
     * Platen's form, which needs no derivative but one more evaluation of the noise for each component. Weak order 1. Strong
     * order 1 if each bᵢ depends on no component but xᵢ, and otherwise ½.
     */
    MILSTEIN,

    /** Averages the drift over both ends of a step. Weak order 2 if the noise is constant. */
    HEUN
}

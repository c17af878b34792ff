package org.nelsonsim.sde;

/** How a {@link Simulation} takes a step. All three solve the Itô equation. */
public enum Method {
    /** Weak order 1. Strong order ½, or 1 if the noise does not depend on the position. */
    EULER_MARUYAMA,

    /** Strong order 1, in Platen's form that needs no derivative, if each bᵢ depends on no component but xᵢ. */
    MILSTEIN,

    /** Averages the drift over both ends of a step. Weak order 2 if the noise is constant. */
    HEUN
}

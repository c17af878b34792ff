package org.nelsonsim.sde;

/** How a {@link Simulation} takes a step. All solve the same equation. */
public enum Method {
    /** Weak order 1. Strong order ½, or 1 if the noise does not depend on the position. */
    EULER_MARUYAMA,

    /**
     * Platen's form, which needs no derivative but one more evaluation of the noise for each component. Weak order 1. Strong
     * order 1 if each bᵢ depends on no component but xᵢ, and otherwise ½. With a noise matrix or a correlation, 1 if the noise is commutative.
     */
    MILSTEIN,

    /** Averages the drift over both ends of a step. Weak order 2 if the noise is constant. */
    HEUN,
    /**
     * Weak order 2 for any smooth noise. With m Brownian motions it evaluates the noise 2m + 2 times.
     *
     * @since 0.2.0
     */
    PLATEN,
    /**
     * For a drift that is stiff or grows faster than x, and does not jump. Weak order 2. Its work grows as the cube of the
     * dimension.
     *
     * @since 0.2.0
     */
    DRIFT_IMPLICIT,
    /**
     * For {@link Sde#langevin}. Weak order 2, and a harmonic oscillator's stationary positions are exact at any stable step.
     *
     * @since 0.2.0
     */
    BAOAB
}

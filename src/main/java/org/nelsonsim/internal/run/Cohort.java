package org.nelsonsim.internal.run;

import org.nelsonsim.scenario.Route;

/** Each set of paths that a run may simulate. The names are those of a checkpoint's parts. */
public enum Cohort {
    LANGEVIN,
    NELSON,

    /** For a wave that is no Gaussian: fewer paths at the same step, whose gap to the next gives the bias. */
    WHOLE_STEPS,

    /** The same Brownian paths at half the step. */
    HALF_STEPS;

    static Cohort of(Route route) {
        return route == Route.LANGEVIN ? LANGEVIN : NELSON;
    }
}

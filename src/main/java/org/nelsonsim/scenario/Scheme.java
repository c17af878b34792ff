package org.nelsonsim.scenario;

import java.util.Locale;

/** How the ensembles of a scenario take a step. */
public enum Scheme {
    /** Weak order 1. */
    EULER_MARUYAMA,
    /** Weak order 2, so a large ensemble needs far fewer steps. */
    HEUN,
    /** No bias on the Langevin route; Heun's steps on Nelson's. */
    EXACT;

    /** Its name in a scenario file. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

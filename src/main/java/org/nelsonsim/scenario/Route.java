package org.nelsonsim.scenario;

import java.util.Locale;

/** The five independent ways to the variance. */
public enum Route {
    VARIANCE,
    LANGEVIN,
    ERMAKOV,
    WAVE,
    NELSON;

    public boolean isEnsemble() {
        return this == LANGEVIN || this == NELSON;
    }

    /** Its name in a sentence or a legend. */
    public String title() {
        return switch (this) {
            case VARIANCE -> "variance equation";
            case LANGEVIN -> "Langevin ensemble";
            case ERMAKOV -> "Ermakov equation";
            case WAVE -> "grid wavefunction";
            case NELSON -> "Nelson ensemble";
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

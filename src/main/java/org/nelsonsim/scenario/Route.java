package org.nelsonsim.scenario;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.nelsonsim.InputException;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Departure;

/** The five independent ways to the variance. */
public enum Route {
    VARIANCE,
    LANGEVIN,
    ERMAKOV,
    WAVE,
    NELSON;

    /**
     * The routes that are exact for a system.
     *
     * @throws InputException for a classical particle with a level, or with terms beyond the harmonic one
     */
    public static Set<Route> of(Particle particle, Departure departure) {
        if (!departure.isGaussian()) {
            if (!particle.quantum()) {
                throw new InputException(
                        "system",
                        "levels, interactions and potentials are for quantum particles. Give a classical particle Departure.NONE.");
            }
            return departure.isHarmonic() ? EnumSet.of(ERMAKOV, WAVE, NELSON) : EnumSet.of(WAVE, NELSON);
        }
        return particle.quantum() ? EnumSet.allOf(Route.class) : EnumSet.of(VARIANCE, LANGEVIN);
    }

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

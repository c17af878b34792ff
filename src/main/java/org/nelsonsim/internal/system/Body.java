package org.nelsonsim.internal.system;

import java.util.OptionalDouble;
import org.nelsonsim.physics.Particle;

/** The particle in a trap, with what surrounds it. */
public sealed interface Body {
    /**
     * A quantum particle.
     *
     * @param transverseQuantum ħω⊥ of the tight trap across a condensate, if it is known
     * @param crossover whether the contact interaction levels off, as it does in a cigar-shaped condensate
     */
    record Quantum(Particle particle, Bath bath, OptionalDouble transverseQuantum, boolean crossover) implements Body {}

    /** A classical particle with inertia, at k_BT = drag · diffusion. */
    record Inertial(double mass, double drag, double diffusion) implements Body {
        public double thermalEnergy() {
            return drag * diffusion;
        }
    }

    /** A classical particle with no inertia, at k_BT = drag · diffusion. */
    record Bead(double drag, double diffusion) implements Body {
        public double thermalEnergy() {
            return drag * diffusion;
        }
    }
}

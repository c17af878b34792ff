package org.nelsonsim.internal.system;

import java.util.OptionalDouble;
import org.nelsonsim.physics.Particle;

/** The particle in a trap, with what surrounds it. */
public sealed interface Body {
    /** 0 for a bead. */
    double mass();

    /** The friction γ on the mean's velocity. For a quantum particle it is mΓ, and 0 with no bath. */
    double drag();

    /** The angular frequency in a harmonic trap of this stiffness, or for a bead its rate of relaxation. */
    default double rate(double stiffness) {
        return mass() == 0 ? Math.abs(stiffness) / drag() : Math.sqrt(Math.abs(stiffness) / mass());
    }

    /**
     * A quantum particle.
     *
     * @param transverseQuantum ħω⊥ of the tight trap across a condensate, if it is known
     * @param crossover whether the contact interaction levels off, as it does in a cigar-shaped condensate
     */
    record Quantum(Particle particle, Bath bath, OptionalDouble transverseQuantum, boolean crossover) implements Body {
        @Override
        public double mass() {
            return particle.mass();
        }

        @Override
        public double drag() {
            return mass() * bath.damping();
        }
    }

    /** A classical particle, in a bath at k_BT = drag · diffusion. */
    sealed interface Classical extends Body {
        double diffusion();

        default double thermalEnergy() {
            return drag() * diffusion();
        }
    }

    /** A classical particle with inertia. */
    record Inertial(double mass, double drag, double diffusion) implements Classical {}

    /** A classical particle with no inertia. */
    record Bead(double drag, double diffusion) implements Classical {
        @Override
        public double mass() {
            return 0;
        }
    }
}

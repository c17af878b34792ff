package org.nelsonsim.internal.system;

import org.nelsonsim.physics.Particle;

/**
 * The coefficients of Caldeira and Leggett's master equation, completed to Lindblad's form.
 *
 * @param damping the rate Γ at which the momentum is lost
 * @param thermalEnergy k_BT; 0 with no damping
 * @param heating the energy that is gained in a unit of time, besides
 */
public record Bath(double damping, double thermalEnergy, double heating) {
    public static final Bath NONE = new Bath(0, 0, 0);

    /** Whether the motion is not unitary. */
    public boolean isPresent() {
        return damping > 0 || heating > 0;
    }

    /** D_p. */
    public double momentumDiffusion(Particle particle) {
        return particle.mass() * (damping * thermalEnergy + heating);
    }

    /** D_x. */
    public double positionDiffusion(Particle particle) {
        return damping == 0 ? 0 : particle.hbar() * particle.hbar() * damping / (16 * particle.mass() * thermalEnergy);
    }
}

package org.nelsonsim.internal.potential;

import org.nelsonsim.physics.Interactions;

/**
 * All that the laboratory sets, at one instant. The potential is a function of the position and of this alone.
 *
 * @param stiffness the particle's own: κ for a quantum one, κ̄ for a classical one
 * @param position the trap's centre
 * @param controls the values of {@link TrapPotential#controls()}, in their order
 * @param clock the time that a typed potential sees; it stops at the protocol's end
 */
public record TrapSetting(
        double stiffness, double position, Interactions interactions, double[] controls, double clock) {
    public TrapSetting withStiffness(double other) {
        return new TrapSetting(other, position, interactions, controls, clock);
    }

    public TrapSetting withPosition(double other) {
        return new TrapSetting(stiffness, other, interactions, controls, clock);
    }

    public boolean hasMeanField() {
        return interactions.coupling() != 0 || interactions.hartree() != 0;
    }
}

package org.nelsonsim.internal.system;

import org.nelsonsim.internal.potential.TrapPotential;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.physics.Interactions;

/**
 * One axis of a trap: what is in it, how it is driven, and where the particle starts and is to end.
 *
 * @param last the setting whose stationary state is the target. Only a faulty or played drive ends in another
 */
public record TrapSystem(
        Body body, TrapPotential potential, Drive drive, TrapSetting last, RestingState start, RestingState target) {
    /** Whether the force is linear in the position, at both ends and so throughout. */
    public boolean isHarmonic() {
        return potential.waist().isEmpty()
                && potential.typed().isEmpty()
                && drive.initial().interactions().equals(Interactions.NONE)
                && last.interactions().equals(Interactions.NONE);
    }

    /** Whether the state stays Gaussian: the trap is harmonic, and neither the start nor the target is an excited level. */
    public boolean isGaussian() {
        return isHarmonic() && !RestingState.isExcitedLevel(start) && !RestingState.isExcitedLevel(target);
    }

    /** The same system under another drive. */
    public TrapSystem driven(Drive other) {
        return new TrapSystem(body, potential, other, last, start, target);
    }
}

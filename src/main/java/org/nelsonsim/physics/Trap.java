package org.nelsonsim.physics;

import org.nelsonsim.InputException;

/** A harmonic trap at rest, by its ground state's variance and the three other numbers that name it. */
public record Trap(double variance, double angularFrequency, double stiffness, double classicalStiffness) {
    public Trap {
        if (!(variance > 0) || Double.isInfinite(variance)) {
            throw new InputException("the variance of a trap must be positive and finite.");
        }
    }

    public GaussianState groundState() {
        return new GaussianState(variance, 0);
    }
}

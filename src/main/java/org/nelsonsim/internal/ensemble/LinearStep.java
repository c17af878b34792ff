package org.nelsonsim.internal.ensemble;

import org.nelsonsim.internal.noise.Noise;

/** x ← decay · x + shift + amplitude · ξ. It keeps an ensemble Gaussian, so its effect is known without sampling. */
public record LinearStep(double decay, double shift, double amplitude) implements Step {
    /** Replaces the positions by a centred Gaussian sample. */
    public static LinearStep gaussian(double variance) {
        return new LinearStep(0, 0, Math.sqrt(variance));
    }

    @Override
    public void advance(double[] positions, Noise noise) {
        noise.draw().advance(positions, decay, shift, amplitude);
    }

    /** The variance after the step. */
    public double varianceFrom(double variance) {
        return decay * decay * variance + amplitude * amplitude;
    }
}

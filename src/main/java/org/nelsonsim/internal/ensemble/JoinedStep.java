package org.nelsonsim.internal.ensemble;

import org.nelsonsim.internal.noise.Noise;

/** A step on the noise of two half steps, which takes two draws. It puts an ensemble on the Brownian paths of a finer one. */
public record JoinedStep(Step step) implements Step {
    @Override
    public void advance(double[] positions, Noise noise) {
        step.advance(positions, noise.joined());
    }

    @Override
    public int weight() {
        return step.weight();
    }
}

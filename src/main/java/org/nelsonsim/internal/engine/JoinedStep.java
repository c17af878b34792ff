package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.noise.Noise;

/**
 * A step on the noise of two half steps. It puts an ensemble on the Brownian paths of a finer one.
 *
 * @param draws how many normals the step takes for each path
 */
public record JoinedStep(Step step, int draws) implements Step {
    /** For a step that takes one normal. */
    public JoinedStep(Step step) {
        this(step, 1);
    }

    @Override
    public void advance(State state, Noise noise) {
        double[][] joined = noise.scratch(0, draws);
        HalfStepCoupling.addFirstHalf(noise, joined);
        HalfStepCoupling.addSecondHalf(noise, joined);
        step.advance(state, noise.replaying(joined));
    }

    @Override
    public int weight() {
        return step.weight();
    }
}

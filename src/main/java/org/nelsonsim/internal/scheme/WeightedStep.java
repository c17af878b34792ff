package org.nelsonsim.internal.scheme;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;

/** A step that holds on to more than its own weight says, such as a lambda with the arrays that it captures. */
public record WeightedStep(Step step, int weight) implements Step {
    @Override
    public void advance(State state, Noise noise) {
        step.advance(state, noise);
    }
}

package org.nelsonsim.internal.recording;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;

/** A step after which each path adds {@code coefficient} · x² to a sum of its own, as the work along it does. */
public record SquaringStep(Step step, double coefficient) implements Step {
    @Override
    public void advance(State state, Noise noise) {
        step.advance(state, noise);
    }

    void addSquares(double[] positions, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += coefficient * positions[i] * positions[i];
        }
    }
}

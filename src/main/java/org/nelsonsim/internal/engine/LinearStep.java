package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.kernel.GivenNormals;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/** x ← decay · x + shift + amplitude · ξ. It keeps an ensemble Gaussian, so its effect is known without sampling. */
public record LinearStep(double decay, double shift, double amplitude) implements Step {
    /** Replaces the positions by a centred Gaussian sample. */
    public static LinearStep gaussian(double variance) {
        return new LinearStep(0, 0, Math.sqrt(variance));
    }

    /**
     * The linear step that gives the paths the same distribution as another step of one component, which must be affine in
     * the position and in its normals. It is found by taking that step from a few chosen values.
     */
    public static LinearStep equalTo(Step step, int draws) {
        // Path 0 has all inputs 0, path 1 the position 1, and each further path one normal 1.
        State state = State.zeros(1, 2 + draws);
        double[] x = state.component(0);
        double[][] normals = new double[draws][PathKernel.BLOCK];
        x[1] = 1;
        for (int draw = 0; draw < draws; draw++) {
            normals[draw][2 + draw] = 1;
        }
        GivenNormals given = new GivenNormals();
        given.give(normals);
        step.advance(state, new Noise(given));
        double amplitude = 0;
        for (int draw = 0; draw < draws; draw++) {
            amplitude = StrictMath.hypot(amplitude, x[2 + draw] - x[0]);
        }
        return new LinearStep(x[1] - x[0], x[0], amplitude);
    }

    @Override
    public void advance(State state, Noise noise) {
        noise.draw().advance(state.component(0), decay, shift, amplitude);
    }

    /** The variance after the step. */
    public double varianceFrom(double variance) {
        return decay * decay * variance + amplitude * amplitude;
    }
}

package org.nelsonsim.sde;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;

/** The start of a {@link Simulation}: independent Gaussian components. */
record GaussianStart(double[] mean, double[] deviation) implements Step {
    @Override
    public void advance(State state, Noise noise) {
        for (int k = 0; k < mean.length; k++) {
            double[] x = state.component(k);
            noise.fill(x, deviation[k]);
            for (int path = 0; path < state.paths(); path++) {
                x[path] += mean[k];
            }
        }
    }

    @Override
    public int progress() {
        return 0;
    }
}

package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;

/** dx = b(x, t) dt + √(2D) dW over one step from t = 0 to dt, with the drift b linear in time between its two ends. */
record AdditiveEquation(Drift start, Drift end, double dt, double diffusion) implements Equation {
    private static final List<NoiseEntry> ONE_ENTRY = NoiseEntry.diagonal(1);

    @Override
    public int components() {
        return 1;
    }

    @Override
    public int motions() {
        return 1;
    }

    @Override
    public List<NoiseEntry> noiseEntries() {
        return ONE_ENTRY;
    }

    @Override
    public void drift(double time, State state, double[][] drift) {
        double share = time / dt;
        double[] x = state.component(0);
        for (int i = 0; i < state.paths(); i++) {
            drift[0][i] = (1 - share) * start.at(x[i]) + share * end.at(x[i]);
        }
    }

    @Override
    public void noise(double time, State state, double[][] noise) {
        Arrays.fill(noise[0], Math.sqrt(2 * diffusion));
    }

    /** The scheme's general step, with the weight of the drifts that it holds. */
    Step stepOf(Integrator scheme) {
        Step step = scheme.step(this, 0, dt);
        return new WeightedStep(step, step.weight() + start.weight() + end.weight());
    }
}

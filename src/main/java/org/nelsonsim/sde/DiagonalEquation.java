package org.nelsonsim.sde;

import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.scheme.Equation;

/** An {@link Sde} as the schemes see it. */
record DiagonalEquation(int components, List<NoiseEntry> noiseEntries, Sde.Term driftTerm, Sde.Term noiseTerm)
        implements Equation {
    DiagonalEquation(Sde sde) {
        this(sde.dimension, NoiseEntry.diagonal(sde.dimension), sde.drift, sde.noise);
    }

    @Override
    public int motions() {
        return components;
    }

    @Override
    public void drift(double time, State state, double[][] drift) {
        driftTerm.fill(time, state.values(), state.paths(), drift);
    }

    @Override
    public void noise(double time, State state, double[][] noise) {
        noiseTerm.fill(time, state.values(), state.paths(), noise);
    }
}

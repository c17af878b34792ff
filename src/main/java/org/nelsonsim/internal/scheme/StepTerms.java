package org.nelsonsim.internal.scheme;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.noise.Noise;

/**
 * What most schemes start from: the Brownian increments of one step, and the coefficients at its start.
 *
 * @param increments ΔW, as {@code [motion][path]}
 * @param drift a, as {@code [component][path]}
 * @param noise b, as {@code [entry][path]}
 */
public record StepTerms(double[][] increments, double[][] drift, double[][] noise) {
    /** The first slot of scratch space that is left to the scheme. */
    public static final int FREE_SLOT = 3;

    /** Draws the increments and evaluates the coefficients, into the scratch space. */
    public static StepTerms of(Equation equation, double time, double dt, State state, Noise source) {
        StepTerms terms = new StepTerms(
                source.scratch(0, equation.motions()),
                source.scratch(1, equation.components()),
                source.scratch(2, equation.noiseEntries().size()));
        for (double[] increment : terms.increments) {
            source.fill(increment, Math.sqrt(dt));
        }
        equation.drift(time, state, terms.drift);
        equation.noise(time, state, terms.noise);
        return terms;
    }
}

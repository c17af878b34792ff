package org.nelsonsim.internal.scheme;

import java.util.List;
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

    /** Sets the trial state to the state moved along one column of the noise, and returns it. */
    State displace(State state, List<Equation.NoiseEntry> entries, int motion, double length, State trial) {
        state.copyTo(trial);
        for (int entry = 0; entry < entries.size(); entry++) {
            if (entries.get(entry).motion() == motion) {
                Rows.add(trial.component(entries.get(entry).component()), length, noise[entry], state.paths());
            }
        }
        return trial;
    }

    /** Fills in the product of two motions' increments, less its mean. */
    void products(int motion, int other, double dt, double[] out, int paths) {
        double[] first = increments[motion];
        double[] second = increments[other];
        double mean = motion == other ? dt : 0;
        for (int i = 0; i < paths; i++) {
            out[i] = first[i] * second[i] - mean;
        }
    }
}

package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.noise.Noise;

/**
 * The drift of each component and then each entry of the noise, each as a constant factor times an array. Several may share
 * an array, as those of correlated motions do, which spares passes over the block.
 *
 * @param arrays for each coefficient, its array among those that {@code source} gives
 */
public record Coefficients(double[] factors, int[] arrays, Source source) {
    /** Evaluates the arrays, into the scratch slots 1 and 2. */
    public interface Source {
        double[][] at(double time, State state, Noise noise);
    }

    /** With an array for each, and no factors. */
    static Coefficients plain(Equation equation) {
        int entries = equation.noiseEntries().size();
        double[] ones = new double[equation.components() + entries];
        Arrays.fill(ones, 1);
        return new Coefficients(ones, IntStream.range(0, ones.length).toArray(), (time, state, noise) -> {
            double[][] drift = noise.scratch(1, state.components());
            double[][] amplitudes = noise.scratch(2, entries);
            equation.drift(time, state, drift);
            equation.noise(time, state, amplitudes);
            double[][] both = Arrays.copyOf(drift, ones.length);
            System.arraycopy(amplitudes, 0, both, drift.length, entries);
            return both;
        });
    }
}

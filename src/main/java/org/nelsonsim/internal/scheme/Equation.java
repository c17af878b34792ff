package org.nelsonsim.internal.scheme;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.State;

/**
 * The Itô equation dxₖ = aₖ(t, x) dt + Σⱼ bₖⱼ(t, x) dWⱼ, with independent Brownian motions Wⱼ, evaluated on whole blocks.
 * Threads share it.
 */
public interface Equation {
    /** An entry bₖⱼ of the noise matrix that is not always 0. */
    record NoiseEntry(int component, int motion) {
        /** The entries where each component has a Brownian motion of its own. */
        public static List<NoiseEntry> diagonal(int components) {
            return IntStream.range(0, components)
                    .mapToObj(k -> new NoiseEntry(k, k))
                    .toList();
        }
    }

    int components();

    /** The number of Brownian motions. */
    int motions();

    List<NoiseEntry> noiseEntries();

    /** Fills {@code drift[component][path]}. */
    void drift(double time, State state, double[][] drift);

    /** Fills {@code noise[entry][path]}, in the order of {@link #noiseEntries()}. */
    void noise(double time, State state, double[][] noise);

    /** The drift and the noise together. */
    default Coefficients coefficients() {
        return Coefficients.plain(this);
    }

    /** The entries of the noise, if they are known to be the same at every state. Steps are then cheaper. */
    default Optional<double[]> additiveNoise(double time) {
        return Optional.empty();
    }
}

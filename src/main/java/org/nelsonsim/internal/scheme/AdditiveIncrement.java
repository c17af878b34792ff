package org.nelsonsim.internal.scheme;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/**
 * Adds b ΔW for a noise that is the same at every state, straight from the kernel. It draws once for each motion.
 *
 * @param entries in the order of their motions
 * @param amplitudes b √dt for each entry
 */
record AdditiveIncrement(int motions, Equation.NoiseEntry[] entries, double[] amplitudes) {
    /** With the noise at a given time, if it is additive. */
    static Optional<AdditiveIncrement> of(Equation equation, double time, double dt) {
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        return equation.additiveNoise(time).map(noise -> {
            List<Integer> order = IntStream.range(0, entries.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(entry -> entries.get(entry).motion()))
                    .toList();
            return new AdditiveIncrement(
                    equation.motions(),
                    order.stream().map(entries::get).toArray(Equation.NoiseEntry[]::new),
                    order.stream()
                            .mapToDouble(entry -> noise[entry] * Math.sqrt(dt))
                            .toArray());
        });
    }

    void addTo(State state, Noise noise) {
        int entry = 0;
        for (int motion = 0; motion < motions; motion++) {
            PathKernel kernel = noise.draw();
            for (; entry < entries.length && entries[entry].motion() == motion; entry++) {
                kernel.advance(state.component(entries[entry].component()), 1, 0, amplitudes[entry]);
            }
        }
    }

    /** A step that uses it, with the weight of what it holds. */
    Step within(Step step) {
        return new WeightedStep(step, 192 + 16 * entries.length);
    }
}

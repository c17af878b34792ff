package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import java.util.Optional;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/**
 * Adds b ΔW for a noise that is the same at every state, straight from the kernel. It draws once for each motion.
 *
 * @param amplitudes b √dt for each entry
 */
record AdditiveIncrement(NoiseOrder order, double[] amplitudes) {
    /** With the noise at a given time, if it is additive. */
    static Optional<AdditiveIncrement> of(Equation equation, double time, double dt) {
        return equation.additiveNoise(time)
                .map(noise -> new AdditiveIncrement(
                        NoiseOrder.of(equation),
                        Arrays.stream(noise).map(entry -> entry * Math.sqrt(dt)).toArray()));
    }

    void addTo(State state, Noise noise) {
        int place = 0;
        for (int end : order.ends()) {
            PathKernel kernel = noise.draw();
            for (; place < end; place++) {
                kernel.advance(state.component(order.components()[place]), 1, 0, amplitudes[order.entries()[place]]);
            }
        }
    }

    /** A step that uses it, with the weight of what it holds. */
    Step within(Step step) {
        return order.within(step);
    }
}

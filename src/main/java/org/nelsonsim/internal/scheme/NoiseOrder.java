package org.nelsonsim.internal.scheme;

import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/**
 * The entries of the noise in the order in which their normals are drawn, so that each is added straight from the kernel,
 * and the drift in the same pass.
 *
 * @param ends for each motion, the place after its last entry
 * @param entries for each place, the entry's index among the equation's
 * @param leads for each place, whether it is the first of its component
 * @param noisy for each component, whether it has an entry
 */
record NoiseOrder(int[] ends, int[] entries, int[] components, boolean[] leads, boolean[] noisy) {
    static NoiseOrder of(Equation equation) {
        List<Equation.NoiseEntry> given = equation.noiseEntries();
        int[] next = new int[equation.motions()];
        given.forEach(entry -> next[entry.motion()]++);
        for (int motion = 0, start = 0; motion < next.length; motion++) {
            start += next[motion];
            next[motion] = start - next[motion];
        }
        int[] entries = new int[given.size()];
        for (int entry = 0; entry < entries.length; entry++) {
            entries[next[given.get(entry).motion()]++] = entry;
        }
        int[] components = new int[entries.length];
        boolean[] leads = new boolean[entries.length];
        boolean[] noisy = new boolean[equation.components()];
        for (int place = 0; place < entries.length; place++) {
            components[place] = given.get(entries[place]).component();
            leads[place] = !noisy[components[place]];
            noisy[components[place]] = true;
        }
        return new NoiseOrder(next, entries, components, leads, noisy);
    }

    /** Adds a dt + b ΔW, with b √dt given for each entry. It draws once for each motion. */
    void add(State state, double[][] drift, double dt, double[] amplitudes, Noise noise) {
        for (int motion = 0, place = 0; motion < ends.length; motion++) {
            PathKernel kernel = noise.draw();
            for (; place < ends[motion]; place++) {
                int k = components[place];
                kernel.advanceAlong(state.component(k), drift[k], leads[place] ? dt : 0, amplitudes[entries[place]]);
            }
        }
        for (int k = 0; k < noisy.length; k++) {
            if (!noisy[k]) {
                Rows.add(state.component(k), dt, drift[k], state.paths());
            }
        }
    }

    /** Adds a dt + b ΔW, with both taken at a time and at the state before. It draws once for each motion. */
    void add(State state, Coefficients coefficients, double time, double dt, Noise noise) {
        double[][] values = coefficients.source().at(time, state, noise);
        double[] factors = coefficients.factors();
        int[] arrays = coefficients.arrays();
        double root = Math.sqrt(dt);
        for (int motion = 0, place = 0; motion < ends.length; motion++) {
            PathKernel kernel = noise.draw();
            for (; place < ends[motion]; place++) {
                int k = components[place];
                int entry = noisy.length + entries[place];
                kernel.advanceAlong(
                        state.component(k),
                        values[arrays[k]],
                        leads[place] ? factors[k] * dt : 0,
                        values[arrays[entry]],
                        factors[entry] * root);
            }
        }
        for (int k = 0; k < noisy.length; k++) {
            if (!noisy[k]) {
                Rows.add(state.component(k), factors[k] * dt, values[arrays[k]], state.paths());
            }
        }
    }

    /** A step that uses it, with the weight of what it holds. */
    Step within(Step step) {
        return new WeightedStep(step, 256 + 32 * (entries.length + noisy.length) + 4 * ends.length);
    }
}

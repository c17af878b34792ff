package org.nelsonsim.internal.scheme;

import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;

/**
 * Milstein's method in Platen's form, which needs no derivative: an Euler–Maruyama step, and for each entry of the noise
 * (bₖⱼ(x + b·ⱼ √dt) − bₖⱼ(x)) (ΔWⱼ² − dt)/(2√dt). Weak order 1. It leaves out the iterated integrals of two different
 * motions, so the strong order is 1 if no column of b changes along another column, and otherwise ½.
 */
record Milstein() implements Integrator {
    @Override
    public String toString() {
        return "milstein";
    }

    @Override
    public int weakOrder() {
        return 1;
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        return (state, noise) -> {
            StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
            List<Equation.NoiseEntry> entries = equation.noiseEntries();
            double[][] corrections = noise.scratch(StepTerms.FREE_SLOT + 1, entries.size());
            double[][] displaced = noise.scratch(StepTerms.FREE_SLOT + 2, entries.size());
            double[][] trial = noise.scratch(StepTerms.FREE_SLOT + 3, equation.components());
            for (int motion = 0; motion < equation.motions(); motion++) {
                equation.noise(time, displace(state, entries, motion, terms.noise(), Math.sqrt(dt), trial), displaced);
                double[] increment = terms.increments()[motion];
                for (int entry = 0; entry < entries.size(); entry++) {
                    if (entries.get(entry).motion() == motion) {
                        correct(
                                corrections[entry],
                                displaced[entry],
                                terms.noise()[entry],
                                increment,
                                dt,
                                state.paths());
                    }
                }
            }
            EulerMaruyama.advance(state, equation, terms, dt, noise);
            for (int entry = 0; entry < entries.size(); entry++) {
                double[] x = state.component(entries.get(entry).component());
                for (int i = 0; i < state.paths(); i++) {
                    x[i] += corrections[entry][i];
                }
            }
        };
    }

    /** The state moved along one column of the noise. The components that do not move keep their arrays. */
    private static State displace(
            State state,
            List<Equation.NoiseEntry> entries,
            int motion,
            double[][] noise,
            double length,
            double[][] trial) {
        double[][] values = state.values().clone();
        for (int entry = 0; entry < entries.size(); entry++) {
            if (entries.get(entry).motion() == motion) {
                int k = entries.get(entry).component();
                for (int i = 0; i < state.paths(); i++) {
                    trial[k][i] = values[k][i] + length * noise[entry][i];
                }
                values[k] = trial[k];
            }
        }
        return new State(values, state.paths());
    }

    private static void correct(
            double[] correction, double[] displaced, double[] noise, double[] increment, double dt, int paths) {
        for (int i = 0; i < paths; i++) {
            correction[i] = (displaced[i] - noise[i]) * (increment[i] * increment[i] - dt) / (2 * Math.sqrt(dt));
        }
    }
}

package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;

/**
 * Milstein's method in Platen's form, which needs no derivative: an Euler–Maruyama step, and for each entry of the noise
 * and each motion r, (bₖⱼ(x + b·ᵣ √dt) − bₖⱼ(x)) (ΔWᵣ ΔWⱼ − δᵣⱼ dt)/(2√dt). Weak order 1. It leaves out Lévy's areas, so
 * the strong order is 1 if the noise is commutative, and otherwise ½.
 *
 * @param crossTerms whether it has the terms with r ≠ j. Without them the strong order is 1 only if no column of b
 *     changes along another column
 */
record Milstein(boolean crossTerms) implements Integrator {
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
            int paths = state.paths();
            double[][] corrections = noise.scratch(StepTerms.FREE_SLOT + 1, entries.size());
            double[][] displaced = noise.scratch(StepTerms.FREE_SLOT + 2, entries.size());
            State trial = new State(noise.scratch(StepTerms.FREE_SLOT + 3, equation.components()), paths);
            double[] products = noise.scratch(StepTerms.FREE_SLOT + 4, 1)[0];
            for (double[] correction : corrections) {
                Arrays.fill(correction, 0);
            }
            for (int along = 0; along < equation.motions(); along++) {
                equation.noise(time, terms.displace(state, entries, along, Math.sqrt(dt), trial), displaced);
                for (int entry = 0; entry < entries.size(); entry++) {
                    int motion = entries.get(entry).motion();
                    if (crossTerms || motion == along) {
                        terms.products(along, motion, dt, products, paths);
                        correct(corrections[entry], displaced[entry], terms.noise()[entry], products, dt, paths);
                    }
                }
            }
            EulerMaruyama.advance(state, equation, terms, dt, noise);
            for (int entry = 0; entry < entries.size(); entry++) {
                Rows.add(state.component(entries.get(entry).component()), 1, corrections[entry], paths);
            }
        };
    }

    private static void correct(
            double[] correction, double[] displaced, double[] noise, double[] products, double dt, int paths) {
        double divisor = 2 * Math.sqrt(dt);
        for (int i = 0; i < paths; i++) {
            correction[i] += (displaced[i] - noise[i]) * products[i] / divisor;
        }
    }
}

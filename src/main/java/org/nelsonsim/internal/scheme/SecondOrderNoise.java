package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.noise.Noise;

/**
 * The terms in the noise that weak order 2 needs beyond b ΔW: Σⱼ ½ L⁰bⱼ dt ΔWⱼ + Σᵣⱼ Lʳbⱼ Iᵣⱼ, where L⁰ is the equation's
 * generator and Lʳ the derivative along the column r of b (Kloeden and Platen, Numerical Solution of Stochastic
 * Differential Equations, section 14.2). Both come from differences of b at x ± bᵣ √dt and at x + a dt.
 *
 * <p>The iterated integral Iᵣᵣ is (ΔWᵣ² − dt)/2. Of Iᵣⱼ and Iⱼᵣ one is ΔWᵣ ΔWⱼ and the other 0, as the sign of one more
 * normal decides: that has the moments which the order needs. The increments remain the Brownian ones, so a step can be
 * coupled to its two halves.
 */
final class SecondOrderNoise {
    private static final int SLOT = StepTerms.FREE_SLOT + 1;

    /** The first slot of scratch space that is left to the scheme. */
    static final int FREE_SLOT = SLOT + 5;

    private SecondOrderNoise() {}

    static int draws(Equation equation) {
        return equation.motions() + (equation.motions() > 1 ? 1 : 0);
    }

    /** The terms as {@code [component][path]}, in the scratch space. The state is that at the step's start. */
    static double[][] of(Equation equation, double time, double dt, State state, StepTerms terms, Noise noise) {
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        int paths = state.paths();
        double[][] sum = noise.scratch(SLOT, state.components());
        State trial = new State(noise.scratch(SLOT + 1, state.components()), paths);
        double[][] ahead = noise.scratch(SLOT + 2, entries.size());
        double[][] behind = noise.scratch(SLOT + 3, entries.size());
        double[][] rows = noise.scratch(SLOT + 4, 2);
        double[] sign = rows[0];
        double[] iterated = rows[1];
        if (equation.motions() > 1) {
            noise.fill(sign, 1);
            for (int i = 0; i < paths; i++) {
                sign[i] = Math.copySign(1, sign[i]);
            }
        }
        for (int k = 0; k < sum.length; k++) {
            Arrays.fill(sum[k], 0);
            Rows.sum(trial.component(k), state.component(k), dt, terms.drift()[k], paths);
        }
        equation.noise(time + dt, trial, ahead);
        for (int entry = 0; entry < entries.size(); entry++) {
            double[] increment = terms.increments()[entries.get(entry).motion()];
            Rows.addDifference(
                    sum[entries.get(entry).component()], 0.5, ahead[entry], terms.noise()[entry], increment, paths);
        }
        double root = Math.sqrt(dt);
        for (int along = 0; along < equation.motions(); along++) {
            equation.noise(time, terms.displace(state, entries, along, root, trial), ahead);
            equation.noise(time, terms.displace(state, entries, along, -root, trial), behind);
            for (int entry = 0; entry < entries.size(); entry++) {
                int motion = entries.get(entry).motion();
                double[] row = sum[entries.get(entry).component()];
                double[] increment = terms.increments()[motion];
                Rows.addDifference(row, 0.25, ahead[entry], terms.noise()[entry], increment, paths);
                Rows.addDifference(row, 0.25, behind[entry], terms.noise()[entry], increment, paths);
                terms.products(along, motion, dt, iterated, paths);
                if (along != motion) {
                    Rows.addProduct(iterated, along < motion ? 1 : -1, sign, iterated, paths);
                }
                Rows.addDifference(row, 0.25 / root, ahead[entry], behind[entry], iterated, paths);
            }
        }
        return sum;
    }
}

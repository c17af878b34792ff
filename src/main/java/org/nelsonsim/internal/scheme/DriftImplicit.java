package org.nelsonsim.internal.scheme;

import java.util.Optional;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;

/**
 * The trapezoidal rule for the drift, y = x + (a(x) + a(y)) dt/2 + b ΔW, with the terms of {@link SecondOrderNoise}
 * (Kloeden and Platen, section 15.4). It is for drifts that are stiff or grow faster than x: with additive noise a
 * linear decay stays bounded and keeps its stationary variance at any step. Weak order 2 for any noise matrix. The strong
 * order is 1 if the noise is commutative, and otherwise ½.
 */
record DriftImplicit() implements Integrator {
    private static final int SLOT = SecondOrderNoise.FREE_SLOT;

    @Override
    public String toString() {
        return "drift-implicit";
    }

    @Override
    public int weakOrder() {
        return 2;
    }

    @Override
    public int draws(Equation equation) {
        return equation.additiveNoise(0).isPresent() ? equation.motions() : SecondOrderNoise.draws(equation);
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        ImplicitSolver solver = new ImplicitSolver(equation, time + dt, dt / 2, SLOT + 1);
        Optional<AdditiveIncrement> additive = AdditiveIncrement.of(equation, time + dt / 2, dt);
        if (additive.isPresent()) {
            return additive.get().within((state, noise) -> {
                double[][] drift = noise.scratch(1, state.components());
                equation.drift(time, state, drift);
                additive.get().addTo(state, noise);
                solve(solver, state, drift, dt, noise);
            });
        }
        return (state, noise) -> {
            StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
            double[][] higher = SecondOrderNoise.of(equation, time, dt, state, terms, noise);
            EulerMaruyama.advance(state, equation, terms, 0, noise);
            for (int k = 0; k < higher.length; k++) {
                Rows.add(state.component(k), 1, higher[k], state.paths());
            }
            solve(solver, state, terms.drift(), dt, noise);
        };
    }

    /** The search starts from the state that the noise alone has moved, since a stiff drift would overshoot. */
    private static void solve(ImplicitSolver solver, State state, double[][] drift, double dt, Noise noise) {
        double[][] known = noise.scratch(SLOT, state.components());
        for (int k = 0; k < known.length; k++) {
            Rows.sum(known[k], state.component(k), dt / 2, drift[k], state.paths());
        }
        solver.solve(state, known, noise);
    }
}

package org.nelsonsim.internal.scheme;

import org.nelsonsim.internal.engine.Step;

/**
 * An explicit scheme of weak order 2 for any noise matrix, after Platen (Kloeden and Platen, section 15.1): Heun's step,
 * and the terms of {@link SecondOrderNoise}. With m motions it evaluates the drift twice and the noise 2m + 2 times. The
 * strong order is 1 if the noise is commutative, and otherwise ½.
 */
record Platen() implements Integrator {
    @Override
    public String toString() {
        return "platen";
    }

    @Override
    public int weakOrder() {
        return 2;
    }

    @Override
    public int draws(Equation equation) {
        return SecondOrderNoise.draws(equation);
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        return (state, noise) -> {
            StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
            double[][] higher = SecondOrderNoise.of(equation, time, dt, state, terms, noise);
            EulerMaruyama.advance(state, equation, terms, dt, noise);
            double[][] atEnd = noise.scratch(SecondOrderNoise.FREE_SLOT, state.components());
            Heun.correct(state, equation, time, dt, terms.drift(), atEnd);
            for (int k = 0; k < higher.length; k++) {
                Rows.add(state.component(k), 1, higher[k], state.paths());
            }
        };
    }
}

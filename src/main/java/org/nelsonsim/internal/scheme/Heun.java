package org.nelsonsim.internal.scheme;

import java.util.Optional;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.noise.Noise;

/**
 * The stochastic Heun method: an Euler–Maruyama guess, then the mean of the drift at both ends. The noise is taken at the
 * start, so it solves the Itô equation. With constant noise it has weak order 2 and strong order 1, and needs far fewer
 * steps than Euler–Maruyama for a large ensemble. A noise that is known to depend on the time alone is taken in the
 * middle of the step, which keeps those orders. With any other noise they are 1 and ½.
 */
record Heun() implements Integrator {
    @Override
    public String toString() {
        return "heun";
    }

    @Override
    public int weakOrder() {
        return 2;
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        Optional<AdditiveIncrement> additive = AdditiveIncrement.of(equation, time + dt / 2, dt);
        if (additive.isPresent()) {
            return additive.get().within((state, noise) -> {
                double[][] atStart = EulerMaruyama.advance(state, equation, additive.get(), time, dt, noise);
                correct(state, equation, time, dt, atStart, noise.scratch(StepTerms.FREE_SLOT, state.components()));
            });
        }
        return (state, noise) -> {
            StepTerms terms = StepTerms.of(equation, time, dt, state, noise);
            EulerMaruyama.advance(state, equation, terms, dt, noise);
            correct(
                    state,
                    equation,
                    time,
                    dt,
                    terms.drift(),
                    noise.scratch(StepTerms.FREE_SLOT + 1, state.components()));
        };
    }

    /** Turns the guess in the state into the step's end. It fills {@code atEnd} with the drift at the guess. */
    static void correct(State state, Equation equation, double time, double dt, double[][] atStart, double[][] atEnd) {
        equation.drift(time + dt, state, atEnd);
        for (int k = 0; k < atEnd.length; k++) {
            Rows.addDifference(state.component(k), dt / 2, atEnd[k], atStart[k], state.paths());
        }
    }

    @Override
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        if (start instanceof Drift.Line first && end instanceof Drift.Line second) {
            return step(first, second, dt, diffusion);
        }
        return new KernelStep(start, end, dt, Math.sqrt(2 * diffusion * dt));
    }

    @Override
    public LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion) {
        double first = 1 + start.slope() * dt;
        double second = 1 + end.slope() * dt;
        return new LinearStep(
                (1 + first * second) / 2,
                (second * start.offset() + end.offset()) * dt / 2,
                Math.sqrt(2 * diffusion * dt) * (1 + second) / 2);
    }

    /** With constant noise the step is the mean of x and two Euler–Maruyama steps on one draw, which the kernels can take. */
    private record KernelStep(Drift start, Drift end, double dt, double amplitude) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            double[] positions = state.component(0);
            double[] before = noise.scratch(0, 1)[0];
            System.arraycopy(positions, 0, before, 0, before.length);
            noise.draw();
            EulerMaruyama.advance(positions, start, dt, amplitude, noise);
            EulerMaruyama.advance(positions, end, dt, amplitude, noise);
            for (int i = 0; i < positions.length; i++) {
                positions[i] = (before[i] + positions[i]) * 0.5;
            }
        }

        @Override
        public int weight() {
            return 128 + start.weight() + end.weight();
        }
    }
}

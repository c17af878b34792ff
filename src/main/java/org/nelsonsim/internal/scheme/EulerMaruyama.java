package org.nelsonsim.internal.scheme;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/** The Euler–Maruyama method: x ← x + a(t, x) dt + b(t, x) ΔW. Weak order 1. Strong order ½, or 1 if the noise is additive. */
record EulerMaruyama() implements Integrator {
    @Override
    public String toString() {
        return "euler-maruyama";
    }

    @Override
    public int weakOrder() {
        return 1;
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        Optional<AdditiveIncrement> additive = AdditiveIncrement.of(equation, time, dt);
        if (additive.isPresent()) {
            return additive.get().within((state, noise) -> advance(state, equation, additive.get(), time, dt, noise));
        }
        NoiseOrder order = NoiseOrder.of(equation);
        Coefficients coefficients = equation.coefficients();
        return order.within((state, noise) -> order.add(state, coefficients, time, dt, noise));
    }

    /** The step with additive noise. It returns the drift at the start, in the scratch space. */
    static double[][] advance(
            State state, Equation equation, AdditiveIncrement increment, double time, double dt, Noise noise) {
        double[][] drift = noise.scratch(1, state.components());
        equation.drift(time, state, drift);
        increment.order().add(state, drift, dt, increment.amplitudes(), noise);
        return drift;
    }

    /** The step on given terms. It takes the scratch slot {@link StepTerms#FREE_SLOT}. */
    static void advance(State state, Equation equation, StepTerms terms, double dt, Noise noise) {
        double[][] changes = noise.scratch(StepTerms.FREE_SLOT, state.components());
        int paths = state.paths();
        for (int k = 0; k < changes.length; k++) {
            double[] change = changes[k];
            double[] drift = terms.drift()[k];
            for (int i = 0; i < paths; i++) {
                change[i] = drift[i] * dt;
            }
        }
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        for (int entry = 0; entry < entries.size(); entry++) {
            double[] change = changes[entries.get(entry).component()];
            double[] amplitude = terms.noise()[entry];
            double[] increment = terms.increments()[entries.get(entry).motion()];
            for (int i = 0; i < paths; i++) {
                change[i] += amplitude[i] * increment[i];
            }
        }
        for (int k = 0; k < changes.length; k++) {
            double[] x = state.component(k);
            double[] change = changes[k];
            for (int i = 0; i < paths; i++) {
                x[i] += change[i];
            }
        }
    }

    @Override
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        if (start instanceof Drift.Line line) {
            return step(line, line, dt, diffusion);
        }
        return new KernelStep(start, dt, Math.sqrt(2 * diffusion * dt));
    }

    @Override
    public LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion) {
        return new LinearStep(1 + start.slope() * dt, start.offset() * dt, Math.sqrt(2 * diffusion * dt));
    }

    @Override
    public LinearStep relax(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        Drift.Line start = new Drift.Line(0, -rate.applyAsDouble(from));
        return step(start, start, to - from, diffusion);
    }

    /** The step in one dimension with constant noise, on the normals last drawn. It takes the scratch slot 1. */
    static void advance(double[] positions, Drift drift, double dt, double amplitude, Noise noise) {
        PathKernel kernel = noise.kernel();
        if (drift instanceof Drift.Table table) {
            kernel.push(positions, table.cells, dt);
        } else if (drift instanceof PartialTable table) {
            table.push(positions, dt, kernel, noise.scratch(1, 1)[0]);
        } else {
            for (int i = 0; i < positions.length; i++) {
                positions[i] += drift.at(positions[i]) * dt;
            }
        }
        kernel.advance(positions, 1, 0, amplitude);
    }

    private record KernelStep(Drift drift, double dt, double amplitude) implements Step {
        @Override
        public void advance(State state, Noise noise) {
            noise.draw();
            EulerMaruyama.advance(state.component(0), drift, dt, amplitude, noise);
        }

        @Override
        public int weight() {
            return 128 + drift.weight();
        }
    }
}

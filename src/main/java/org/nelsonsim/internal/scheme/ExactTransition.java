package org.nelsonsim.internal.scheme;

import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.numerics.Quadrature;

/**
 * The Gaussian transition of dx = −a(t) x dt + √(2D) dW, by quadrature of a(t): no bias at any step. A drift that is
 * known only at the ends of a step has no such transition, and takes Heun's steps.
 */
record ExactTransition() implements Integrator {
    @Override
    public String toString() {
        return "exact";
    }

    /** The order of the Heun steps, which set the step size. */
    @Override
    public int weakOrder() {
        return 2;
    }

    @Override
    public Integrator forAnyDrift() {
        return Integrator.heun();
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        return forAnyDrift().step(equation, time, dt);
    }

    @Override
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        return forAnyDrift().step(start, end, dt, diffusion);
    }

    @Override
    public LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion) {
        return forAnyDrift().step(start, end, dt, diffusion);
    }

    @Override
    public LinearStep relax(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        return refined(rate, from, to, diffusion, panel(rate, from, to, diffusion), 14);
    }

    /** Halves the step until its halves give the same transition as the whole. */
    private static LinearStep refined(
            DoubleUnaryOperator rate, double from, double to, double diffusion, LinearStep whole, int depth) {
        double middle = (from + to) / 2;
        LinearStep first = panel(rate, from, middle, diffusion);
        LinearStep second = panel(rate, middle, to, diffusion);
        LinearStep both = joined(first, second);
        if (depth == 0
                || Math.abs(both.decay() - whole.decay()) + Math.abs(both.amplitude() / whole.amplitude() - 1) < 1e-9) {
            return both;
        }
        return joined(
                refined(rate, from, middle, diffusion, first, depth - 1),
                refined(rate, middle, to, diffusion, second, depth - 1));
    }

    private static LinearStep panel(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        double spread = Quadrature.panel(time -> StrictMath.exp(-2 * Quadrature.panel(rate, time, to)), from, to);
        return new LinearStep(StrictMath.exp(-Quadrature.panel(rate, from, to)), 0, Math.sqrt(2 * diffusion * spread));
    }

    private static LinearStep joined(LinearStep first, LinearStep second) {
        return new LinearStep(first.decay() * second.decay(), 0, Math.sqrt(second.varianceFrom(first.varianceFrom(0))));
    }
}

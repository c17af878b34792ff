package org.nelsonsim.internal.ensemble;

import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/**
 * The stochastic Heun method: an Euler–Maruyama guess, then the mean of the drift at both ends, on the same noise. Weak
 * order 2 and strong order 1. It needs far fewer steps than Euler–Maruyama for a large ensemble.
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
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        if (start instanceof Drift.Line first && end instanceof Drift.Line second) {
            return step(first, second, dt, diffusion);
        }
        return new Averaged(start, end, dt, Math.sqrt(2 * diffusion * dt));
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

    /** The same thing as the mean of x and two Euler–Maruyama steps on one draw, which the kernels can take. */
    private record Averaged(Drift start, Drift end, double dt, double amplitude) implements Step {
        @Override
        public void advance(double[] positions, Noise noise) {
            double[] before = noise.copyOf(positions);
            PathKernel kernel = noise.draw();
            EulerMaruyama.advance(positions, start, dt, amplitude, kernel);
            EulerMaruyama.advance(positions, end, dt, amplitude, kernel);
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

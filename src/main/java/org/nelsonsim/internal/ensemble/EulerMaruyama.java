package org.nelsonsim.internal.ensemble;

import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;

/** x ← x + b(x, t) dt + √(2D dt) ξ. Weak order 1; strong order 1 too, because the noise is additive. */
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
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        if (start instanceof Drift.Line line) {
            return step(line, line, dt, diffusion);
        }
        return new Forward(start, dt, Math.sqrt(2 * diffusion * dt));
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

    /** The step on the normals that the kernel has last drawn. */
    static void advance(double[] positions, Drift drift, double dt, double amplitude, PathKernel kernel) {
        if (drift instanceof Drift.Table table) {
            kernel.advance(positions, table.cells, dt, amplitude);
            return;
        }
        for (int i = 0; i < positions.length; i++) {
            positions[i] += drift.at(positions[i]) * dt;
        }
        kernel.advance(positions, 1, 0, amplitude);
    }

    private record Forward(Drift drift, double dt, double amplitude) implements Step {
        @Override
        public void advance(double[] positions, Noise noise) {
            EulerMaruyama.advance(positions, drift, dt, amplitude, noise.draw());
        }

        @Override
        public int weight() {
            return 128 + drift.weight();
        }
    }
}

package org.nelsonsim.internal.scheme;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;

/**
 * A scheme that takes the coefficients just inside each step. Where they jump at a step's end, it then sees the value on
 * the step's own side, and keeps its order.
 */
record WithinStep(Integrator scheme) implements Integrator {
    @Override
    public String toString() {
        return scheme.toString();
    }

    @Override
    public int weakOrder() {
        return scheme.weakOrder();
    }

    @Override
    public int draws(Equation equation) {
        return scheme.draws(equation);
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        // Well beyond the rounding of a time that is a sum of steps.
        double margin = Math.min(dt / 2, 1e-9 * dt + 64 * Math.ulp(time + dt));
        return scheme.step(new Inside(equation, time + margin, time + dt - margin), time, dt);
    }

    private record Inside(Equation equation, double from, double to) implements Equation {
        private double inside(double time) {
            return Math.max(from, Math.min(to, time));
        }

        @Override
        public int components() {
            return equation.components();
        }

        @Override
        public int motions() {
            return equation.motions();
        }

        @Override
        public List<NoiseEntry> noiseEntries() {
            return equation.noiseEntries();
        }

        @Override
        public void drift(double time, State state, double[][] drift) {
            equation.drift(inside(time), state, drift);
        }

        @Override
        public void noise(double time, State state, double[][] noise) {
            equation.noise(inside(time), state, noise);
        }

        @Override
        public Optional<double[]> additiveNoise(double time) {
            return equation.additiveNoise(inside(time));
        }
    }
}

package org.nelsonsim.internal.scheme;

import java.util.List;
import org.nelsonsim.internal.engine.Step;

/**
 * The BAOAB splitting of Leimkuhler and Matthews (Applied Mathematics Research eXpress 2013, 34) for dq = c v dt, dv =
 * (F(t, q) − γ v) dt + b(t, q) dW: half a kick by the force (B), half a flight (A), the exact friction and noise (O),
 * half a flight and half a kick. Weak order 2 and strong order 1. The stationary variance of a harmonic oscillator's
 * position is exact at any stable step, ω dt &lt; 2.
 *
 * @param pairs they hold each component of the equation once
 */
record Baoab(List<InertialPair> pairs) implements Integrator {
    @Override
    public String toString() {
        return "baoab";
    }

    @Override
    public int weakOrder() {
        return 2;
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        List<Equation.NoiseEntry> entries = equation.noiseEntries();
        double[] loss = new double[equation.components()];
        double[] spread = new double[equation.components()];
        for (InertialPair pair : pairs) {
            double damping = pair.friction() * dt;
            loss[pair.velocity()] = StrictMath.expm1(-damping);
            spread[pair.velocity()] = damping == 0 ? 1 : Math.sqrt(-StrictMath.expm1(-2 * damping) / (2 * damping));
        }
        return (state, noise) -> {
            int paths = state.paths();
            double[][] increments = noise.scratch(0, equation.motions());
            double[][] drift = noise.scratch(1, state.components());
            double[][] amplitudes = noise.scratch(2, entries.size());
            for (double[] increment : increments) {
                noise.fill(increment, Math.sqrt(dt));
            }
            equation.drift(time, state, drift);
            kick(state.values(), drift, dt / 2, paths);
            fly(state.values(), dt / 2, paths);
            equation.noise(time + dt / 2, state, amplitudes);
            for (int pair = 0; pair < pairs.size(); pair++) {
                int k = pairs.get(pair).velocity();
                Rows.add(state.component(k), loss[k], state.component(k), paths);
            }
            for (int entry = 0; entry < entries.size(); entry++) {
                int k = entries.get(entry).component();
                double[] increment = increments[entries.get(entry).motion()];
                Rows.addProduct(state.component(k), spread[k], amplitudes[entry], increment, paths);
            }
            fly(state.values(), dt / 2, paths);
            equation.drift(time + dt, state, drift);
            kick(state.values(), drift, dt / 2, paths);
        };
    }

    /** The force is the velocity's drift without its friction. */
    private void kick(double[][] state, double[][] drift, double duration, int paths) {
        for (int pair = 0; pair < pairs.size(); pair++) {
            int k = pairs.get(pair).velocity();
            Rows.add(drift[k], pairs.get(pair).friction(), state[k], paths);
            Rows.add(state[k], duration, drift[k], paths);
        }
    }

    private void fly(double[][] state, double duration, int paths) {
        for (int index = 0; index < pairs.size(); index++) {
            InertialPair pair = pairs.get(index);
            Rows.add(state[pair.position()], duration * pair.inverseMass(), state[pair.velocity()], paths);
        }
    }
}

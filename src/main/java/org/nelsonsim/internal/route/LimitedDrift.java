package org.nelsonsim.internal.route;

import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.protocol.Evolution;

/**
 * For planning only: steps whose one error is the limit on the drift near nodes. The limit takes b³ dt/4D off any
 * drift, so it also slows the flow of a state that expands or shrinks fast, whatever the scheme's order.
 *
 * @param fourthMoment ⟨x⁴⟩/⟨x²⟩ of the level, over the ground state's variance
 */
record LimitedDrift(Evolution packet, double fourthMoment) implements Integrator {
    @Override
    public int weakOrder() {
        return 1;
    }

    @Override
    public Step step(Equation equation, double time, double dt) {
        return Integrator.heun().step(equation, time, dt);
    }

    @Override
    public Step step(Drift start, Drift end, double dt, double diffusion) {
        return Integrator.heun().step(start, end, dt, diffusion);
    }

    @Override
    public LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion) {
        return Integrator.heun().step(start, end, dt, diffusion);
    }

    @Override
    public LinearStep relax(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        LinearStep plain = Integrator.heun().relax(rate, from, to, diffusion);
        GaussianState state = packet.after((from + to) / 2);
        double flow = state.rate() / (2 * state.variance());
        double dt = to - from;
        double lost = flow * flow * flow * fourthMoment * state.variance() * dt * dt / (4 * diffusion);
        return new LinearStep(plain.decay() * StrictMath.exp(-lost), 0, plain.amplitude());
    }
}

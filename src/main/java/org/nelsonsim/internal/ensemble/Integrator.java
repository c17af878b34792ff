package org.nelsonsim.internal.ensemble;

import java.util.function.DoubleUnaryOperator;

/** A way to integrate dx = b(x, t) dt + √(2D) dW. */
public interface Integrator {
    static Integrator eulerMaruyama() {
        return new EulerMaruyama();
    }

    static Integrator heun() {
        return new Heun();
    }

    static Integrator exact() {
        return new ExactTransition();
    }

    /** The scheme whose steps this one takes for a drift that is known only at their ends. */
    default Integrator forAnyDrift() {
        return this;
    }

    /** Its name in a scenario. */
    @Override
    String toString();

    /** The power of the step with which the error of an average falls. */
    int weakOrder();

    /** A step of any drift, from the drift at its two ends. */
    Step step(Drift start, Drift end, double dt, double diffusion);

    /** A step of a drift that is a straight line at both ends. */
    LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion);

    /** A step of the drift −rate(t) · x. */
    default LinearStep relax(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        return step(
                new Drift.Line(0, -rate.applyAsDouble(from)),
                new Drift.Line(0, -rate.applyAsDouble(to)),
                to - from,
                diffusion);
    }
}

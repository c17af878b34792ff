package org.nelsonsim.internal.scheme;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;

/**
 * A scheme that turns an {@link Equation} into steps. A new one needs only its order and {@link #step(Equation, double,
 * double)}. The other steps are for dx = b(x, t) dt + √(2D) dW in one dimension: they follow from the general one, and a
 * scheme may replace them by faster forms.
 */
public interface Integrator {
    static Integrator eulerMaruyama() {
        return new EulerMaruyama();
    }

    static Integrator heun() {
        return new Heun();
    }

    /** For a noise whose columns do not change along each other. */
    static Integrator milstein() {
        return new Milstein(false);
    }

    /** For any commutative noise. */
    static Integrator commutativeMilstein() {
        return new Milstein(true);
    }

    static Integrator platen() {
        return new Platen();
    }

    static Integrator driftImplicit() {
        return new DriftImplicit();
    }

    /** Only for an equation whose components all belong to these pairs. */
    static Integrator baoab(List<InertialPair> pairs) {
        return new Baoab(List.copyOf(pairs));
    }

    static Integrator exact() {
        return new ExactTransition();
    }

    /** The scheme whose steps this one takes for a drift that is known only at their ends. */
    default Integrator forAnyDrift() {
        return this;
    }

    /** The same scheme for an equation whose coefficients may jump in time where one step meets the next. */
    default Integrator acrossBreaks() {
        return new WithinStep(this);
    }

    /** Its name in a scenario. */
    @Override
    String toString();

    /** The power of the step with which the error of an average falls, if the noise is constant. */
    int weakOrder();

    /** The step from {@code time} to {@code time + dt}. */
    Step step(Equation equation, double time, double dt);

    /** How many normals a step takes for each path. */
    default int draws(Equation equation) {
        return equation.motions();
    }

    /** A step of any drift, from the drift at its two ends. */
    default Step step(Drift start, Drift end, double dt, double diffusion) {
        if (start instanceof Drift.Line first && end instanceof Drift.Line second) {
            return step(first, second, dt, diffusion);
        }
        return new AdditiveEquation(start, end, dt, diffusion).stepOf(this);
    }

    /** A step of a drift that is a straight line at both ends. It runs on the vector kernel, and its bias is known exactly. */
    default LinearStep step(Drift.Line start, Drift.Line end, double dt, double diffusion) {
        Equation equation = new AdditiveEquation(start, end, dt, diffusion);
        return LinearStep.equalTo(step(equation, 0, dt), draws(equation));
    }

    /** A step of the drift −rate(t) · x. */
    default LinearStep relax(DoubleUnaryOperator rate, double from, double to, double diffusion) {
        return step(
                new Drift.Line(0, -rate.applyAsDouble(from)),
                new Drift.Line(0, -rate.applyAsDouble(to)),
                to - from,
                diffusion);
    }
}

package org.nelsonsim.protocol;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.nelsonsim.internal.numerics.Bisection;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/** The protocols that have a closed form. */
public final class Protocols {
    private Protocols() {}

    /** The final trap from t = 0 on. */
    public static Protocol quench(Transition transition, double duration) {
        return linear(transition, transition.target(), duration);
    }

    /** A stiffness that changes at a constant rate. */
    public static Protocol ramp(Transition transition, double duration) {
        return linear(transition, transition.initial(), duration);
    }

    private static Protocol linear(Transition transition, Trap first, double duration) {
        double from = first.stiffness();
        double to = transition.target().stiffness();
        Schedule stiffness = Schedule.of(Knots.of(duration), time -> from + (to - from) * (time / duration));
        return Bridge.fromOwnStiffness(transition, stiffness, stiffness.map(value -> (to - from) / duration));
    }

    /** The quintic width of Chen et al., Phys. Rev. Lett. 104, 063002 (2010). */
    public static Protocol polynomial(Transition transition, double duration) {
        double from = Math.sqrt(transition.initial().variance());
        Quintic width = new Quintic(from, Math.sqrt(transition.target().variance()) - from, duration);
        return Bridge.fromVariance(
                transition,
                Knots.of(duration),
                (piece, time) -> Motion.ofWidth(width.at(time), width.speed(time), width.acceleration(time)));
    }

    /** The paper's STEP: κ̄ follows a tanh of width {@code epsilon} about {@code center}. */
    public static Protocol smoothStep(Transition transition, double epsilon, double center, double duration) {
        double from = transition.initial().classicalStiffness();
        double half = (transition.target().classicalStiffness() - from) / 2;
        double[] hints = {-20, -10, -5, -2, 0, 2, 5, 10, 20};
        Arrays.setAll(hints, i -> center + hints[i] * epsilon);
        Knots knots = Knots.of(duration).refinedAt(hints);
        Schedule tanh = Schedule.of(knots, time -> StrictMath.tanh((time - center) / epsilon));
        return Bridge.fromClassicalStiffness(
                transition,
                tanh.map(value -> from + half * (1 + value)),
                tanh.map(value -> half * (1 - value * value) / epsilon));
    }

    /** The time from which the smooth step keeps the variance within 1e-6 of its target; at least its center. */
    public static double smoothStepDuration(Transition transition, double epsilon, double center) {
        Trap target = transition.target();
        double folds = 16 + Math.abs(transition.logRatio());
        double ample = center + folds * (epsilon + 1 / target.angularFrequency());
        Schedule variance = smoothStep(transition, epsilon, center, ample).variance();
        DoublePredicate settled = time -> Math.abs(variance.after(time) / target.variance() - 1) <= 1e-6;
        return settled.test(center) ? center : Bisection.first(settled, center, ample);
    }
}

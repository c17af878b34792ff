package org.nelsonsim.internal.classical;

import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.nelsonsim.internal.potential.TrapSetting;

/**
 * The origin of a grid. One that travels follows a particle with no noise, so a long move costs no points. Any motion of
 * the frame would be right, as long as its velocity and its acceleration belong to it.
 */
record GridFrame(boolean travels, double position, double velocity) {
    static GridFrame start(ClassicalTrap trap, boolean travels) {
        return new GridFrame(travels, trap.start.mean(), 0);
    }

    /** In the setting at its own time. */
    double force(ClassicalTrap trap, TrapSetting setting) {
        return travels ? -trap.potential.slope(position, setting) : 0;
    }

    GridFrame advanced(ClassicalTrap trap, DoubleFunction<TrapSetting> settings, double from, double to) {
        if (!travels || !(to > from)) {
            return this;
        }
        double length = to - from;
        double width = trap.width();
        // In steps and widths, so that the tolerances mean the same in any units.
        OrdinaryDifferentialEquation motion = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public double[] computeDerivatives(double share, double[] state) {
                double force = -trap.potential.slope(
                        position + width * state[0], settings.apply(Math.min(to, from + share * length)));
                return trap.hasInertia()
                        ? new double[] {state[1], (force * length / width - trap.drag * state[1]) * length / trap.mass}
                        : new double[] {force / trap.drag * length / width, 0};
            }
        };
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-14, 1, 1e-9, 1e-12);

        integrator.setMaxEvaluations(1_000_000);
        try {
            double[] end = integrator
                    .integrate(motion, new ODEState(0, new double[] {0, velocity * length / width}), 1)
                    .getPrimaryState();
            return new GridFrame(true, position + width * end[0], end[1] * width / length);
        } catch (MathRuntimeException stuck) {
            return new GridFrame(true, Double.NaN, Double.NaN);
        }
    }
}

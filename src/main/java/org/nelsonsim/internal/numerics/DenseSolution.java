package org.nelsonsim.internal.numerics;

import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.nelsonsim.InputException;

/**
 * The solution of an ordinary differential equation at every time, by Dormand–Prince 8(5,3), restarted on each piece.
 *
 * <p>A step keeps eight samples, which hold the method's interpolant exactly. They take a fifth of the memory of the
 * library's own, and threads can share them.
 */
public final class DenseSolution {
    /** The usual relative error of a step. */
    public static final double TOLERANCE = 2e-13;

    private static final int SAMPLES = 8;
    private static final double[] NODES = Chebyshev.nodes(SAMPLES - 1);
    private static final double[] WEIGHTS = {0.5, -1, 1, -1, 1, -1, 1, -0.5};
    private static final int MOST_STEPS = 500_000;

    /** After this many steps in one piece, their pace tells whether the limit can be met. */
    private static final int TELLING_STEPS = 40_000;

    private final double[] mesh;
    private final Doubles samples;
    private final int dimension;

    private DenseSolution(double[] mesh, Doubles samples, int dimension) {
        this.mesh = mesh;
        this.samples = samples;
        this.dimension = dimension;
    }

    /** The ends of the steps, which lie close wherever the solution changes fast. */
    public double[] mesh() {
        return mesh.clone();
    }

    /** A component's value. At a restart, {@code before} picks the side. */
    public double at(int component, double time, boolean before) {
        int step = Math.min(mesh.length - 2, before ? Sorted.lower(mesh, time) : Sorted.floor(mesh, time));
        double x = 2 * (time - mesh[step]) / (mesh[step + 1] - mesh[step]) - 1;
        int first = step * SAMPLES * dimension + component;
        double base = samples.get(first);
        double sum = 0;
        double weights = 0;
        for (int j = 0; j < SAMPLES; j++) {
            double sample = samples.get(first + j * dimension);
            if (x == NODES[j]) {
                return sample;
            }
            double weight = WEIGHTS[j] / (x - NODES[j]);
            sum += weight * (sample - base);
            weights += weight;
        }
        return base + sum / weights;
    }

    /** The right-hand side of an equation. */
    @FunctionalInterface
    public interface Rates {
        double[] at(double time, double[] state);
    }

    /** Integrates from time 0, one smooth piece after the other. */
    public static final class Builder {
        private final DormandPrince853Integrator integrator;
        private final Doubles mesh = new Doubles();
        private final Doubles samples = new Doubles();
        private final double[] floors;
        private final double tolerance;
        private double[] state;
        private double from;
        private double to;
        private int budget = MOST_STEPS;
        private int stepsInPiece;

        /** {@code floors} holds, for each component, the size under which its relative error no longer matters. */
        public Builder(double[] start, double[] floors) {
            this(start, floors, TOLERANCE);
        }

        public Builder(double[] start, double[] floors, double tolerance) {
            this.tolerance = tolerance;
            this.floors = floors.clone();
            state = start.clone();
            mesh.add(0);
            integrator = new DormandPrince853Integrator(1e-15, 1, 1, 1);
            integrator.addStepHandler(this::keep);
        }

        /** The present state, which the caller may change to make it jump. */
        public double[] state() {
            return state;
        }

        /** Advances to {@code end}. The library's tolerances in time are absolute, so each piece is mapped to [0, 1]. */
        public void advance(double end, Rates rates) {
            from = to;
            to = end;
            budget += 4;
            stepsInPiece = 0;
            // On a very short piece the time itself has few digits left, and no step could do better than those.
            double[] relative = new double[floors.length];
            double[] absolute = new double[floors.length];
            Arrays.fill(relative, Math.max(tolerance, Math.min(1e-5, Math.ulp(to) / (to - from))));
            Arrays.setAll(absolute, i -> relative[i] * floors[i]);
            integrator.setStepSizeControl(1e-15, 1, absolute, relative);
            OrdinaryDifferentialEquation scaled = new OrdinaryDifferentialEquation() {
                @Override
                public int getDimension() {
                    return state.length;
                }

                @Override
                public double[] computeDerivatives(double fraction, double[] now) {
                    double[] change = rates.at(time(fraction), now);
                    for (int i = 0; i < change.length; i++) {
                        change[i] *= to - from;
                        // An overlong trial step may overflow. A huge finite rate has it rejected, where NaN would
                        // abort.
                        change[i] = Double.isFinite(change[i]) ? change[i] : 1e100;
                    }
                    return change;
                }
            };
            try {
                integrator.setInitialStepSize(1);
                state = integrator.integrate(scaled, new ODEState(0, state), 1).getPrimaryState();
            } catch (MathRuntimeException failure) {
                throw new InputException(
                        "protocol",
                        "the motion cannot be followed beyond t = " + reached()
                                + ": the stiffness or the width diverges there. Make the protocol finite and gentler.");
            }
        }

        public DenseSolution build() {
            return new DenseSolution(mesh.toArray(), samples, state.length);
        }

        private double time(double fraction) {
            return fraction >= 1 - 1e-15 ? to : Math.min(to, from + fraction * (to - from));
        }

        private String reached() {
            return Digits.brief(mesh.get(mesh.size() - 1));
        }

        private void keep(ODEStateInterpolator step) {
            double done = step.getCurrentState().getTime();
            if (--budget < 0 || (++stepsInPiece == TELLING_STEPS && TELLING_STEPS * (1 - done) > budget * done)) {
                throw new InputException(
                        "protocol",
                        "at its pace up to t = " + reached() + ", a deterministic route is past the limit of "
                                + Digits.count(MOST_STEPS)
                                + " steps. Shorten the protocol or the hold, or soften the trap.");
            }
            double start = step.getPreviousState().getTime();
            double end = step.getCurrentState().getTime();
            if (time(end) <= mesh.get(mesh.size() - 1)) {
                return;
            }
            mesh.add(time(end));
            for (int j = 0; j < SAMPLES; j++) {
                ODEState sample = j == 0
                        ? step.getPreviousState()
                        : j == SAMPLES - 1
                                ? step.getCurrentState()
                                : step.getInterpolatedState(start + (end - start) * (1 + NODES[j]) / 2);
                for (double value : sample.getPrimaryState()) {
                    samples.add(value);
                }
            }
        }
    }
}

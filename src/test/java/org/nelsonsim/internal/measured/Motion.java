package org.nelsonsim.internal.measured;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** How a simulated particle moves over one repeat. It shares no code with the product. */
interface Motion {
    /** The longest step where the trap changes smoothly. Coefficients are taken in its middle. */
    double SUBSTEP = 0.02;

    /** The position and the velocity, at rest in the initial trap. */
    double[] start(RandomGenerator random);

    /** Moves the state on between two times of a repeat, and returns the integral of the position. */
    double advance(double[] state, double from, double to, RandomGenerator random);

    /**
     * A harmonic trap that is at rest before 0, with a stiffness of 1 and its centre at 0, and is held from the duration on.
     *
     * @param smooth false if it is constant during the protocol
     */
    record Trap(double duration, boolean smooth, DoubleUnaryOperator stiffness, DoubleUnaryOperator center) {
        static final Trap STILL = new Trap(0, false, time -> 1, time -> 0);

        double stiffnessAt(double time) {
            return time < 0 ? 1 : stiffness.applyAsDouble(Math.min(time, duration));
        }

        double centerAt(double time) {
            return time < 0 ? 0 : center.applyAsDouble(Math.min(time, duration));
        }

        Trap quenched() {
            return new Trap(0, false, time -> stiffnessAt(duration), time -> centerAt(duration));
        }

        double nextStop(double time, double to) {
            if (time < 0) {
                return Math.min(0, to);
            }
            return time >= duration ? to : Math.min(Math.min(to, duration), smooth ? time + SUBSTEP : to);
        }
    }

    /** A classical particle at k_BT = temperature. It has no inertia if the mass is 0. */
    record Bead(Trap trap, double mass, double gain, double drag, double temperature) implements Motion {
        Bead(Trap trap, double mass) {
            this(trap, mass, 1, 1, 1);
        }

        Bead in(Trap other) {
            return new Bead(other, mass, gain, drag, temperature);
        }

        Bead times(double gainFactor, double dragFactor, double temperatureFactor) {
            return new Bead(trap, mass, gain * gainFactor, drag * dragFactor, temperature * temperatureFactor);
        }

        @Override
        public double[] start(RandomGenerator random) {
            return new double[] {
                Math.sqrt(temperature / gain) * random.nextGaussian(),
                mass == 0 ? 0 : Math.sqrt(temperature / mass) * random.nextGaussian()
            };
        }

        @Override
        public double advance(double[] state, double from, double to, RandomGenerator random) {
            double integral = 0;
            for (double time = from; time < to; ) {
                double next = Math.min(trap.nextStop(time, to), mass == 0 ? to : time + SUBSTEP / 2);
                double stiffness = gain * trap.stiffnessAt((time + next) / 2);
                double center = trap.centerAt((time + next) / 2);
                integral += mass == 0
                        ? relax(
                                state,
                                stiffness / drag,
                                stiffness / drag * center,
                                temperature / drag,
                                next - time,
                                random)
                        : baoab(state, stiffness, center, next - time, random);
                time = next;
            }
            return integral;
        }

        private double baoab(double[] state, double stiffness, double center, double step, RandomGenerator random) {
            double kept = StrictMath.exp(-drag / mass * step);
            state[1] -= stiffness / mass * (state[0] - center) * step / 2;
            state[0] += state[1] * step / 2;
            double middle = state[0];
            state[1] = kept * state[1] + Math.sqrt((1 - kept * kept) * temperature / mass) * random.nextGaussian();
            state[0] += state[1] * step / 2;
            state[1] -= stiffness / mass * (state[0] - center) * step / 2;
            return middle * step;
        }
    }

    /** Nelson's paths with D = 1, for a Gaussian whose mean and variance are known from time 0 on, with a corner at most. */
    record Nelson(DoubleUnaryOperator mean, DoubleUnaryOperator variance, double corner) implements Motion {
        @Override
        public double[] start(RandomGenerator random) {
            return new double[] {random.nextGaussian(), 0};
        }

        @Override
        public double advance(double[] state, double from, double to, RandomGenerator random) {
            double integral = 0;
            for (double time = from; time < to; ) {
                double next = Math.min(Math.min(to, time + SUBSTEP), time < corner ? corner : to);
                double step = next - time;
                double widening = StrictMath.log(variance.applyAsDouble(next) / variance.applyAsDouble(time)) / 2;
                double rate = 1 / variance.applyAsDouble(time + step / 2) - widening / step;
                double speed = (mean.applyAsDouble(next) - mean.applyAsDouble(time)) / step;
                integral += relax(state, rate, speed + rate * mean.applyAsDouble(time + step / 2), 1, step, random);
                time = next;
            }
            return integral;
        }
    }

    /** The exact step of dx = (drift − rate·x) dt + √(2D) dW, drawn together with its integral, which is returned. */
    private static double relax(
            double[] state, double rate, double drift, double diffusion, double step, RandomGenerator random) {
        double a = rate * step;
        // The closed forms cancel for a small exponent, where their series are good to 1e-6.
        boolean small = Math.abs(a) < 1e-3;
        double lost = -StrictMath.expm1(-a);
        double first = small ? 1 - a / 2 : lost / a;
        double second = small ? 0.5 - a / 6 : (a - lost) / (a * a);
        double third = small ? 2.0 / 3 - a / 2 : (2 * a - 2 * lost - lost * lost) / (a * a * a);
        double xx = diffusion * step * first * (2 - lost);
        double xy = diffusion * step * step * first * first;
        double yy = diffusion * step * step * step * third;
        double noise = Math.sqrt(xx) * random.nextGaussian();
        double integral = step * (state[0] * first + drift * step * second)
                + xy / xx * noise
                + Math.sqrt(Math.max(0, yy - xy * xy / xx)) * random.nextGaussian();
        state[0] = state[0] * (1 - lost) + drift * step * first + noise;
        return integral;
    }
}

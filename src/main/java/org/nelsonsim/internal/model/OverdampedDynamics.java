package org.nelsonsim.internal.model;

import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;

/** A bead in a harmonic trap, through its variance. */
record OverdampedDynamics(Transition transition, ArrivalMeasure measure) implements Dynamics {
    /** A step of the Taylor series covers at most this many relaxation times, so that it reaches round-off. */
    private static final double LONGEST_STEP = 0.25;

    private static final int TERMS = 20;

    @Override
    public Response start() {
        Particle particle = transition.particle();
        return new Response() {
            private double variance = transition.initial().variance();

            @Override
            public void kick(double strength) {
                // A kick changes only a velocity, which an overdamped particle does not keep.
            }

            @Override
            public void step(double dt, double start, double middle, double end) {
                double first = particle.varianceRate(variance, start);
                double second = particle.varianceRate(variance + dt * first / 2, middle);
                double third = particle.varianceRate(variance + dt * second / 2, middle);
                variance +=
                        dt * (first + 2 * second + 2 * third + particle.varianceRate(variance + dt * third, end)) / 6;
            }

            @Override
            public double miss() {
                double miss = Math.abs(variance / transition.target().variance() - 1);
                return Double.isNaN(miss) ? 1 : miss;
            }
        };
    }

    @Override
    public double restingMiss(double angularFrequency, Trap trap) {
        return angularFrequency > 0
                ? Math.abs(transition.particle().diffusion() / angularFrequency / trap.variance() - 1)
                : Double.POSITIVE_INFINITY;
    }

    /** The variance has then relaxed to round-off. */
    @Override
    public double recurrence() {
        return 20;
    }

    @Override
    public GaussianState advanced(GaussianState start, double span, double first, double last) {
        double scale = 2 * span / transition.particle().drag();
        int steps = 1 + (int) (scale * Math.max(Math.abs(first), Math.abs(last)) / LONGEST_STEP);
        double change = scale * (last - first) / steps / steps;
        double variance = start.variance();
        for (int i = 0; i < steps; i++) {
            variance = relaxed(variance, span / steps, scale * first / steps + i * change, change);
        }
        return new GaussianState(variance, 0);
    }

    /** Solves s' = 2D · step − (a + bu) s, with u from 0 to 1. */
    private double relaxed(double variance, double step, double a, double b) {
        double old = variance;
        double newest = 2 * transition.particle().diffusion() * step - a * old;
        double sum = old + newest;
        for (int power = 2; power < TERMS; power++) {
            double term = -(a * newest + b * old) / power;
            sum += term;
            old = newest;
            newest = term;
        }
        return sum;
    }

    /** The variance is the whole state. */
    @Override
    public double distance(GaussianState one, GaussianState other) {
        return 0;
    }
}

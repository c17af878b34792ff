package org.nelsonsim.internal.model;

import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Oscillator;
import org.nelsonsim.internal.study.ArrivalMeasure;
import org.nelsonsim.internal.study.Dynamics;
import org.nelsonsim.internal.wave.Packet;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.scenario.Scenario;

/**
 * A level of a harmonic trap, through the ground state's Gaussian packet.
 *
 * @param fidelity the level's fidelity, from the ground state's
 */
record QuantumDynamics(Transition transition, DoubleUnaryOperator fidelity, ArrivalMeasure measure)
        implements Dynamics {
    static QuantumDynamics of(Scenario scenario) {
        return new QuantumDynamics(
                scenario.protocol().transition(),
                scenario.departure()::fidelity,
                new ArrivalMeasure.Fidelity(scenario.validation().minFidelity()));
    }

    @Override
    public Response start() {
        Packet.Gaussian packet =
                new Packet.Gaussian(transition.particle(), transition.initial().groundState());
        return new Response() {
            @Override
            public void kick(double strength) {
                packet.kick(strength);
            }

            @Override
            public void step(double dt, double start, double middle, double end) {
                Splitting.CHIN.advance(packet, time -> time == 0 ? start : time == dt ? end : middle, 0, dt, 1);
            }

            @Override
            public double miss() {
                double miss = missOf(packet.state(), transition.target());
                return Double.isNaN(miss) ? 1 : miss;
            }
        };
    }

    private double missOf(GaussianState state, Trap trap) {
        return 1 - fidelity.applyAsDouble(state.fidelity(transition.particle(), trap.groundState()));
    }

    @Override
    public double restingMiss(double angularFrequency, Trap trap) {
        return angularFrequency > 0
                ? missOf(new GaussianState(transition.particle().diffusion() / angularFrequency, 0), trap)
                : 1;
    }

    /** Half a period. */
    @Override
    public double recurrence() {
        return Math.PI;
    }

    /** The width is the modulus of a complex solution of the oscillator's equation. */
    @Override
    public GaussianState advanced(GaussianState start, double span, double first, double last) {
        Particle particle = transition.particle();
        double[] real = {1, start.rate() / (2 * start.variance())};
        double[] imaginary = {0, particle.diffusion() / start.variance()};
        Oscillator.advance(real, span, first / particle.mass(), last / particle.mass());
        Oscillator.advance(imaginary, span, first / particle.mass(), last / particle.mass());
        return new GaussianState(
                start.variance() * (real[0] * real[0] + imaginary[0] * imaginary[0]),
                2 * start.variance() * (real[0] * real[1] + imaginary[0] * imaginary[1]));
    }

    @Override
    public double distance(GaussianState one, GaussianState other) {
        return Math.sqrt(one.excitation(transition.particle(), other));
    }
}

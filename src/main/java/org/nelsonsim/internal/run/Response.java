package org.nelsonsim.internal.run;

import org.nelsonsim.internal.wave.Packet;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Departure;

/** A particle that is driven step by step by an imperfect protocol. It is quick, for it is tried a hundred times. */
final class Response {
    private final Transition transition;
    private final Particle particle;
    private final Packet.Gaussian packet;
    private final Departure departure;
    private double variance;

    Response(Transition transition, Departure departure) {
        this.departure = departure;
        this.transition = transition;
        particle = transition.particle();
        packet = new Packet.Gaussian(particle, transition.initial().groundState());
        variance = transition.initial().variance();
    }

    void kick(double strength) {
        packet.kick(strength);
    }

    /** One fourth-order step, from the stiffness at its start, middle and end. */
    void step(double dt, double start, double middle, double end) {
        if (particle.quantum()) {
            Splitting.CHIN.advance(packet, time -> time == 0 ? start : time == dt ? end : middle, 0, dt, 1);
            return;
        }
        double first = particle.varianceRate(variance, start);
        double second = particle.varianceRate(variance + dt * first / 2, middle);
        double third = particle.varianceRate(variance + dt * second / 2, middle);
        variance += dt * (first + 2 * second + 2 * third + particle.varianceRate(variance + dt * third, end)) / 6;
    }

    /** The fidelity lost; for a classical particle, the relative error of the variance. NaN beyond the harmonic trap. */
    double miss() {
        Trap target = transition.target();
        double miss = particle.quantum()
                ? 1 - departure.fidelity(packet.state().fidelity(particle, target.groundState()))
                : Math.abs(variance / target.variance() - 1);
        return !departure.isHarmonic() ? Double.NaN : Double.isNaN(miss) ? 1 : miss;
    }
}

package org.nelsonsim.protocol;

import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;

/** A variance with its first two derivatives in time. */
public record Motion(double variance, double rate, double acceleration) {
    /** The motion of the variance whose width r = √s has these derivatives. */
    public static Motion ofWidth(double width, double speed, double acceleration) {
        return new Motion(width * width, 2 * width * speed, 2 * (speed * speed + width * acceleration));
    }

    /** The motion on one piece of a protocol. */
    @FunctionalInterface
    public interface Path {
        Motion at(int piece, double time);
    }

    public GaussianState state() {
        return new GaussianState(variance, rate);
    }

    /** dκ̄/dt. */
    public double classicalRate(Particle particle) {
        return -(particle.drag() * acceleration / 2 + particle.classicalStiffness(state()) * rate) / variance;
    }

    public double stiffness(Particle particle) {
        return particle.stiffness(variance, particle.classicalStiffness(state()), classicalRate(particle));
    }
}

package org.nelsonsim.internal.wave;

import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;

/** A quantum state that can take the two halves of a split step. */
public interface Packet {
    /** Multiplies by exp(−i · impulse · x²/2ħ). The impulse is a stiffness times a time. */
    void kick(double impulse);

    /** Evolves with no potential. */
    void evolveFreely(double time);

    /** Lets the terms of V beyond the harmonic one, as they are at a time, act for a while. */
    default void applyPotential(double time, double length) {}

    Particle particle();

    /** The same steps on a Gaussian, where they are exact. It shows a step's error with no grid. */
    final class Gaussian implements Packet {
        private final Particle particle;
        private GaussianState state;

        public Gaussian(Particle particle, GaussianState start) {
            this.particle = particle;
            this.state = start;
        }

        @Override
        public void kick(double impulse) {
            state = state.kicked(particle, impulse);
        }

        @Override
        public void evolveFreely(double time) {
            state = state.flown(particle, time);
        }

        @Override
        public Particle particle() {
            return particle;
        }

        public GaussianState state() {
            return state;
        }
    }
}

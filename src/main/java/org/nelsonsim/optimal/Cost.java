package org.nelsonsim.optimal;

import java.util.Locale;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.protocol.Motion;

/**
 * A cost for which the paper gives the Euler–Lagrange equation, 2σμ κ̄''(s) = A/g² − B. There g = γṡ/2, and σ is its
 * sign.
 */
public enum Cost implements RunningCost {
    /** ∫E dt. */
    ENERGY {
        @Override
        double durationWeight(Particle particle, double lambda, double variance) {
            return particle.drag() * (variance + 2 * lambda * particle.diffusion() * particle.diffusion());
        }

        @Override
        double speedWeight(Particle particle, double lambda, double variance) {
            return 2 * lambda / particle.drag();
        }
    },
    /** ∫α² dt. */
    PHASE {
        @Override
        double speedWeight(Particle particle, double lambda, double variance) {
            return lambda / (32 * particle.drag() * particle.diffusion() * particle.diffusion() * variance);
        }
    },
    /** The mean work on the classical analogue. */
    WORK {
        @Override
        double speedWeight(Particle particle, double lambda, double variance) {
            return lambda;
        }
    };

    /** Up to a total derivative, which is the same for all motions between two states at rest. */
    @Override
    public double at(Particle particle, Motion motion) {
        double speedSquared = motion.rate() * motion.rate() / (4 * motion.variance());
        double chirp = motion.state().chirp(particle);
        return switch (this) {
            case ENERGY ->
                particle.mass() * (speedSquared + particle.diffusion() * particle.diffusion() / motion.variance());
            case PHASE -> chirp * chirp;
            case WORK -> particle.drag() * speedSquared;
        };
    }

    /** 2 + λ times the integrand of the paper's F̃, up to a total derivative. */
    double price(Particle particle, double lambda, Motion motion) {
        double flow = particle.drag() * motion.rate() / 2;
        double variance = motion.variance();
        return 2
                * (durationWeight(particle, lambda, variance) + speedWeight(particle, lambda, variance) * flow * flow)
                / (particle.drag() * variance);
    }

    /** A: the price of moving slowly. */
    double durationWeight(Particle particle, double lambda, double variance) {
        return particle.drag() * variance;
    }

    /** B: the price of moving fast. */
    abstract double speedWeight(Particle particle, double lambda, double variance);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

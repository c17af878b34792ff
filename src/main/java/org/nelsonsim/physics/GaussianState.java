package org.nelsonsim.physics;

/**
 * A centred Gaussian wave packet, ψ ∝ exp(−x²/4s + iαx²).
 *
 * @param variance the variance s of the position
 * @param rate its rate of change, ṡ
 */
public record GaussianState(double variance, double rate) {
    /** The dynamical phase α. */
    public double chirp(Particle particle) {
        return rate / (8 * particle.diffusion() * variance);
    }

    /** |ψ|². */
    public double density(double position) {
        return StrictMath.exp(-position * position / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    public double energy(Particle particle, double stiffness) {
        double diffusion = particle.diffusion();
        return particle.mass() * (rate * rate / 8 + diffusion * diffusion / 2) / variance + stiffness * variance / 2;
    }

    /** The variance of the wavenumber p/ħ. */
    public double wavenumberVariance(Particle particle) {
        double chirp = chirp(particle);
        return 1 / (4 * variance) + 4 * chirp * chirp * variance;
    }

    /** The mean number of quanta in the trap in which {@code other} would be the ground state. */
    public double excitation(Particle particle, GaussianState other) {
        double mismatch = variance - other.variance;
        double shear = 4 * variance * other.variance * (chirp(particle) - other.chirp(particle));
        return (mismatch * mismatch + shear * shear) / (4 * variance * other.variance);
    }

    /** The overlap probability with another packet. */
    public double fidelity(Particle particle, GaussianState other) {
        return 1 / Math.sqrt(1 + excitation(particle, other));
    }

    /** The state after some time in a trap at rest. */
    public GaussianState after(double time, Trap trap) {
        double frequency = trap.angularFrequency();
        double quarter = rate / (2 * frequency);
        double opposite = (trap.variance() * trap.variance() + quarter * quarter) / variance;
        double sine = StrictMath.sin(frequency * time);
        double cosine = StrictMath.cos(frequency * time);
        return new GaussianState(
                variance + (opposite - variance) * sine * sine + 2 * quarter * sine * cosine,
                2 * frequency * (opposite - variance) * sine * cosine + rate * (cosine * cosine - sine * sine));
    }

    /** The state after a delta kick of this strength. */
    public GaussianState kicked(Particle particle, double strength) {
        return new GaussianState(variance, rate - 2 * strength * variance / particle.mass());
    }

    /** The state after a free flight. */
    public GaussianState flown(Particle particle, double time) {
        double diffusion = particle.diffusion();
        double speedSquared = (diffusion * diffusion + rate * rate / 4) / variance;
        return new GaussianState(variance + (rate + speedSquared * time) * time, rate + 2 * speedSquared * time);
    }

    public double wigner(Particle particle, double position, double momentum) {
        double wavenumber = momentum / particle.hbar() - 2 * chirp(particle) * position;
        return StrictMath.exp(-position * position / (2 * variance) - 2 * variance * wavenumber * wavenumber)
                / (Math.PI * particle.hbar());
    }
}

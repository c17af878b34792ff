package org.nelsonsim.physics;

import org.nelsonsim.InputException;

/**
 * A quantum particle and the Brownian particle that is its analogue, or else a Brownian particle alone. For that one,
 * "stiffness" always means κ̄, and ħ and m only carry D.
 *
 * @param hbar the reduced Planck constant ħ
 * @param mass the mass m
 * @param drag the analogue's drag γ, which drops out of every quantum result
 */
public record Particle(double hbar, double mass, double drag, boolean quantum) {
    /** The paper's units: ħ = γ = 1 and m = ½, so that D = 1. */
    public static final Particle REDUCED = new Particle(1, 0.5, 1);

    public Particle {
        if (!(hbar > 0 && mass > 0 && drag > 0) || !Double.isFinite(hbar + mass + drag)) {
            throw new InputException("system", "hbar, mass and drag must be positive and finite.");
        }
    }

    public Particle(double hbar, double mass, double drag) {
        this(hbar, mass, drag, true);
    }

    /** A classical, overdamped particle, such as a bead in optical tweezers. */
    public static Particle brownian(double diffusion, double drag) {
        return new Particle(diffusion, 0.5, drag, false);
    }

    /** k_B T = Dγ. */
    public double thermalEnergy() {
        return diffusion() * drag;
    }

    /** D = ħ/2m. */
    public double diffusion() {
        return hbar / (2 * mass);
    }

    /** The trap whose ground state has this variance. */
    public Trap trap(double variance) {
        double angularFrequency = diffusion() / variance;
        return new Trap(
                variance,
                angularFrequency,
                quantum ? mass * square(angularFrequency) : drag * angularFrequency,
                drag * angularFrequency);
    }

    /** The quantum stiffness whose wavefunction has the variance of this classical process. */
    public double stiffness(double variance, double classicalStiffness, double classicalRate) {
        if (!quantum) {
            return classicalStiffness;
        }
        double relaxation = classicalStiffness / drag;
        return mass * (2 * square(diffusion() / variance) + classicalRate / drag - square(relaxation));
    }

    /** The rate of change of the classical stiffness that matches this quantum stiffness. */
    public double classicalRate(double variance, double classicalStiffness, double stiffness) {
        return drag * (stiffness / mass - 2 * square(diffusion() / variance) + square(classicalStiffness / drag));
    }

    /** The classical stiffness whose process has the variance of this wavefunction. */
    public double classicalStiffness(GaussianState state) {
        return drag * (diffusion() - state.rate() / 2) / state.variance();
    }

    /** The variance equation. */
    public double varianceRate(double variance, double classicalStiffness) {
        return 2 * (diffusion() - classicalStiffness * variance / drag);
    }

    /** The strength of the delta kick that matches a jump of the classical stiffness. */
    public double kick(double classicalJump) {
        return mass * classicalJump / drag;
    }

    /** The frequency of a trap, in cycles; negative if it is inverted. A classical trap's is its corner frequency. */
    public double frequency(double stiffness) {
        return (quantum ? Math.copySign(Math.sqrt(Math.abs(stiffness) / mass), stiffness) : stiffness / drag)
                / (2 * Math.PI);
    }

    /** The inverse of {@link #frequency}. */
    public double stiffnessAt(double frequency) {
        return quantum
                ? Math.copySign(mass * square(2 * Math.PI * frequency), frequency)
                : drag * 2 * Math.PI * frequency;
    }

    private static double square(double value) {
        return value * value;
    }
}

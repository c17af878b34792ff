package org.nelsonsim.physics;

import org.nelsonsim.internal.numerics.Bisection;

/**
 * What takes a trap beyond the harmonic one: V = κx²/2 + c x⁴ + g|ψ|² − (h/2)∫|x − y| |ψ(y)|² dy.
 *
 * @param quartic c
 * @param coupling the Gross–Pitaevskii g
 * @param hartree the Schrödinger–Poisson h; positive repels
 */
public record Interactions(double quartic, double coupling, double hartree) {
    public static final Interactions NONE = new Interactions(0, 0, 0);

    /** The strengths under which a state that is wider by this factor keeps its shape. */
    public Interactions scaled(double factor) {
        double cube = factor * factor * factor;
        return new Interactions(quartic / (cube * cube), coupling / factor, hartree / cube);
    }

    /** The force on the width of a Gaussian ansatz, that of the harmonic trap left out: m r̈ + κr. */
    public double force(Particle particle, double width) {
        double cube = width * width * width;
        return particle.mass() * particle.diffusion() * particle.diffusion() / cube
                - 12 * quartic * cube
                + (coupling / (2 * width * width) + hartree) / (2 * Math.sqrt(Math.PI));
    }

    /** The width at which the ansatz rests in a trap. */
    public double restingWidth(Particle particle, Trap trap) {
        double harmonic = Math.sqrt(trap.variance());
        return Bisection.first(
                width -> force(particle, width) < trap.stiffness() * width, 1e-9 * harmonic, 1e9 * harmonic);
    }
}

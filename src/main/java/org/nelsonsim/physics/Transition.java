package org.nelsonsim.physics;

/** The job to be done: take a particle from rest in one trap to rest in another. */
public record Transition(Particle particle, Trap initial, Trap target) {
    public static Transition of(Particle particle, double initialVariance, double finalVariance) {
        return new Transition(particle, particle.trap(initialVariance), particle.trap(finalVariance));
    }

    /** The same job in the paper's units, where s_i = D = γ = 1. */
    public Transition reduced() {
        return of(
                particle.quantum() ? Particle.REDUCED : Particle.brownian(1, 1),
                1,
                target.variance() / initial.variance());
    }

    /** No protocol of this duration that ends in equilibrium takes less mean work on the classical particle. */
    public double workBound(double duration) {
        double distance = Math.sqrt(target.variance()) - Math.sqrt(initial.variance());
        return particle.drag() * distance * distance / duration - particle.thermalEnergy() * logRatio() / 2;
    }

    /** ln(s_f/s_i): positive for an expansion. */
    public double logRatio() {
        return StrictMath.log(target.variance() / initial.variance());
    }

    /** No protocol of this duration has a lower ∫α² dt. */
    public double phaseBound(double duration) {
        double area = particle.mass() * logRatio() / (4 * particle.hbar());
        return area * area / duration;
    }

    /** No protocol of this duration has a lower ∫E dt. */
    public double energyBound(double duration) {
        double product = initial.variance() * target.variance();
        double spread = particle.diffusion() * duration;
        double root = Math.sqrt(product + spread * spread);
        double inverseSinh = StrictMath.log((spread + root) / Math.sqrt(product));
        return particle.mass()
                * ((initial.variance() + target.variance() - 2 * root) / duration
                        + 2 * particle.diffusion() * inverseSinh);
    }
}

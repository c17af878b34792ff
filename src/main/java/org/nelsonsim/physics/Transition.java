package org.nelsonsim.physics;

/** The job to be done: take a particle from rest in one trap to rest in another. */
public record Transition(Particle particle, Trap initial, Trap target) {
    public static Transition of(Particle particle, double initialVariance, double finalVariance) {
        return new Transition(particle, particle.trap(initialVariance), particle.trap(finalVariance));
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

package org.nelsonsim.internal.moments;

/**
 * A Gaussian in phase space. A bead has only the position's two moments, and 0 for the rest.
 *
 * @param variance s = ⟨δx²⟩
 * @param covariance u = ⟨δx δp⟩, symmetrised
 * @param momentumVariance w = ⟨δp²⟩
 * @param mixedness sw − u² − ħ²/4, which is 0 for a pure state. The fidelity takes its root, so it is carried apart: as a
 *     difference it would keep half the digits
 */
public record PhaseGaussian(
        double mean, double momentum, double variance, double covariance, double momentumVariance, double mixedness) {
    /** After a delta kick about a centre. */
    PhaseGaussian kicked(double strength, double centre) {
        return new PhaseGaussian(
                mean,
                momentum - strength * (mean - centre),
                variance,
                covariance - strength * variance,
                momentumVariance - strength * (2 * covariance - strength * variance),
                mixedness);
    }

    /** How the mean momentum at a position changes with that position. */
    double slope() {
        return covariance / variance;
    }

    /** √(sw − u²): ħ(n + ½) for a thermal state. */
    double area(double hbar) {
        return Math.sqrt(mixedness + hbar * hbar / 4);
    }

    /** The larger of the position's two misses: the variance's, as a fraction, and the mean's, in widths of the other. */
    public double distanceFrom(PhaseGaussian other) {
        return Math.max(
                Math.abs(variance / other.variance - 1), Math.abs(mean - other.mean) / Math.sqrt(other.variance));
    }
}

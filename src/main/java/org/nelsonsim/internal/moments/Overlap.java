package org.nelsonsim.internal.moments;

/**
 * The fidelity of two Gaussians: Uhlmann's, or for ħ = 0 the square of Bhattacharyya's coefficient.
 *
 * @param lost 1 − fidelity, as a sum of squares that keeps its digits near 0
 */
public record Overlap(double fidelity, double lost) {
    public static Overlap of(PhaseGaussian one, PhaseGaussian other, double hbar) {
        double least = hbar * hbar / 4;
        double area = one.area(hbar);
        double otherArea = other.area(hbar);
        double areas = area * otherArea;
        double shape = one.variance() / area;
        double otherShape = other.variance() / otherArea;
        double mismatch = areas
                * (square(shape - otherShape) / (shape * otherShape)
                        + shape * otherShape * square(one.slope() - other.slope()));
        double determinant = square(area + otherArea) + mismatch;
        double root = Math.sqrt(square(areas + least) + least * mismatch);
        double mixed = Math.sqrt(one.mixedness());
        double otherMixed = Math.sqrt(other.mixedness());
        double centred = 2 * (root + mixed * otherMixed) / determinant;
        double lostCentred =
                (square(mixed - otherMixed) + mismatch * (1 - 2 * least / (root + areas + least))) / determinant;

        double variance = one.variance() + other.variance();
        double distance = one.mean() - other.mean();
        double momentum =
                one.momentum() - other.momentum() - (one.covariance() + other.covariance()) / variance * distance;
        double exponent = (square(distance) / variance + square(momentum) * variance / determinant) / 2;
        double lost = lostCentred - centred * StrictMath.expm1(-exponent);
        return new Overlap(lost < 0.5 ? 1 - lost : centred * StrictMath.exp(-exponent), Math.min(1, lost));
    }

    /** The five misses in units of the target's widths. Near the target their squares add up to the fidelity lost. */
    static double[] residual(PhaseGaussian state, PhaseGaussian target, double hbar) {
        double area = state.area(hbar);
        double targetArea = target.area(hbar);
        double weight = area * targetArea / (area + targetArea) / Math.sqrt(area * targetArea + hbar * hbar / 4);
        double shape = state.variance() / area;
        double targetShape = target.variance() / targetArea;
        double width = Math.sqrt(target.variance());
        double distance = state.mean() - target.mean();
        return new double[] {
            distance / (2 * width),
            (state.momentum() - target.momentum() - target.slope() * distance) * width / (2 * targetArea),
            weight * StrictMath.log(shape / targetShape),
            weight * Math.sqrt(shape * targetShape) * (state.slope() - target.slope()),
            (Math.sqrt(state.mixedness()) - Math.sqrt(target.mixedness())) / (area + targetArea)
        };
    }

    private static double square(double value) {
        return value * value;
    }
}

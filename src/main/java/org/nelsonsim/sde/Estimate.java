package org.nelsonsim.sde;

import java.util.OptionalLong;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Moments;

/**
 * A Monte Carlo result.
 *
 * @param count the paths or samples behind it
 * @param seed that of its simulation, if it came from one
 */
public record Estimate(double value, double standardError, long count, OptionalLong seed) {
    public static Estimate meanOf(double[] sample) {
        return mean(Moments.of(sample, sample, sample.length), OptionalLong.empty());
    }

    public static Estimate varianceOf(double[] sample) {
        return covariance(Moments.of(sample, sample, sample.length), OptionalLong.empty());
    }

    static Estimate mean(Moments moments, OptionalLong seed) {
        return new Estimate(
                moments.mean(), Math.sqrt(moments.variance() / (double) moments.count()), moments.count(), seed);
    }

    static Estimate covariance(Moments moments, OptionalLong seed) {
        return new Estimate(moments.covariance(), moments.covarianceError(), moments.count(), seed);
    }

    @Override
    public String toString() {
        return Digits.brief(value) + " ± " + Digits.brief(standardError, 2);
    }
}

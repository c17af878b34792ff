package org.nelsonsim.internal.measured;

import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/**
 * The test of one {@link Deviation} over some frames, after what a fit can explain is taken out.
 *
 * @param sum of a·e + b(e² − 1)
 * @param variance that of the sum, which is also Fisher's information on the deviation's size
 * @param bias the most by which the sum's mean differs from 0 in few frames, in standard deviations
 * @param time the frames' mean time in the cycle; NaN if they are all the frames
 */
public record Score(Deviation deviation, double sum, double variance, double skewness, double bias, double time) {
    /** The deviation's size, to first order: a mean, a correlation, or a relative change. */
    public double estimate() {
        return sum / variance;
    }

    public double standardError() {
        return 1 / Math.sqrt(variance);
    }

    /** On its heavy side the sum is taken as the χ² of the same skewness. On the other, the normal is the safer. */
    public Significance significance() {
        double plain = Math.max(0, Math.abs(sum) * standardError() - bias);
        if (!(sum * skewness > 0) || Math.abs(skewness) < 1e-4) {
            return Significance.ofScore(Math.copySign(plain, sum));
        }
        double freedom = 8 / (skewness * skewness);
        double score = Significance.ofVariance(1 + plain * Math.sqrt(2 / freedom), Range.of(1), freedom)
                .score();
        return Significance.ofScore(Math.copySign(Math.min(plain, score), sum));
    }

    /** The relative error, of either sign, that takes the test past a threshold nine times in ten. */
    public double caught(double threshold) {
        return caught(threshold + bias + Math.abs(skewness) * threshold * threshold / 6, standardError());
    }

    /** A factor of 1 + ε moves the score as far as ε/(1 + ε) would in the linear limit. */
    public static double caught(double threshold, double standardError) {
        double linear = (threshold + EnsembleTests.POWER) * standardError;
        return linear < 1 ? linear / (1 - linear) : Double.POSITIVE_INFINITY;
    }
}

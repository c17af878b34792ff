package org.nelsonsim.validate;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * How surprising a sample is. Each test is two-sided, and holds for every true value in the given range.
 *
 * @param pValue the chance of a deviation this large, for one test on its own
 * @param score the signed number of standard errors of a normal variable that is just as surprising
 */
public record Significance(double pValue, double score) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** From here on Wilson and Hilferty's cube root is as good as the χ² itself, whose inverse fails at 1e12. */
    private static final double MANY = 1e7;

    /** The score beyond which a test has this false-alarm rate. */
    public static double threshold(double falseAlarmRate) {
        return NORMAL.inverseSurvivalProbability(falseAlarmRate / 2);
    }

    /** The probability that a standard normal variable is below a value. */
    public static double normalBelow(double score) {
        return NORMAL.cumulativeProbability(score);
    }

    public static Significance ofScore(double score) {
        return new Significance(2 * NORMAL.survivalProbability(Math.abs(score)), score);
    }

    /** An estimate with a normal error of known size. */
    public static Significance ofEstimate(double estimate, Range expected, double standardError) {
        double excess = estimate - expected.nearest(estimate);
        return ofScore(excess == 0 ? 0 : excess / standardError);
    }

    /** The sample variance of Gaussian values, by its χ² distribution. */
    public static Significance ofVariance(double sampleVariance, Range expected, double degreesOfFreedom) {
        double ratio = sampleVariance / expected.nearest(sampleVariance);
        double spread = 2 / (9 * degreesOfFreedom);
        double approximate = (StrictMath.cbrt(ratio) - 1 + spread) / Math.sqrt(spread);
        if (degreesOfFreedom >= MANY || !(ratio >= 0)) {
            return ofScore(approximate);
        }
        ChiSquaredDistribution chiSquared = ChiSquaredDistribution.of(degreesOfFreedom);
        double below = chiSquared.cumulativeProbability(ratio * degreesOfFreedom);
        return ofTail(
                below < 0.5 ? below : chiSquared.survivalProbability(ratio * degreesOfFreedom),
                below < 0.5 ? -1 : 1,
                approximate);
    }

    /** The ratio of sample to true variance at which {@link #ofVariance} has this score. */
    public static double varianceRatioAt(double score, double degreesOfFreedom) {
        if (degreesOfFreedom >= MANY) {
            double spread = 2 / (9 * degreesOfFreedom);
            double root = 1 - spread + score * Math.sqrt(spread);
            return root * root * root;
        }
        ChiSquaredDistribution chiSquared = ChiSquaredDistribution.of(degreesOfFreedom);
        double tail = NORMAL.survivalProbability(Math.abs(score));
        return (score > 0 ? chiSquared.inverseSurvivalProbability(tail) : chiSquared.inverseCumulativeProbability(tail))
                / degreesOfFreedom;
    }

    /** The correlation of two samples, of which one at least is Gaussian, against none; by Student's t. */
    public static Significance ofCorrelation(double[] first, double[] second) {
        SimpleRegression pairs = new SimpleRegression();
        for (int i = 0; i < first.length; i++) {
            pairs.addData(first[i], second[i]);
        }
        double correlation = pairs.getR();
        double student = correlation * Math.sqrt((first.length - 2) / Math.max(1e-16, 1 - correlation * correlation));
        double tail = Double.isNaN(student)
                ? student
                : TDistribution.of(first.length - 2).survivalProbability(Math.abs(student));
        return ofTail(tail, Math.signum(student), correlation * Math.sqrt(first.length));
    }

    /**
     * The largest gap between a sample's cumulative distribution and the true one. The p-value is the bound of
     * Dvoretzky, Kiefer and Wolfowitz with Massart's constant, which holds for any size and for binned samples.
     */
    public static Significance ofDistance(double distance, long count) {
        double exponent = 2.0 * (double) count * distance * distance;
        return ofTail(Math.min(0.5, StrictMath.exp(-exponent)), 1, Math.sqrt(2 * exponent));
    }

    /** Where the tail underflows, an approximate score still tells how bad it is. */
    private static Significance ofTail(double tail, double sign, double approximate) {
        return new Significance(2 * tail, tail > 1e-300 ? sign * NORMAL.inverseSurvivalProbability(tail) : approximate);
    }
}

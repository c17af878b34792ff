package org.nelsonsim.internal.statistics;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How far an average may lie from its true value, where the values averaged need not be normal.
 *
 * @param concentration Σd⁴/(Σd²)² of the values' distances d from their mean, which is the kurtosis over the count. If k
 *     equal values make up the whole variance it is 1/k.
 * @param degreesOfFreedom those of the standard error
 */
public record AverageError(double standardError, double concentration, double degreesOfFreedom) {
    private static final int BATCHES = 1024;

    /** Set by simulation, so that the rate holds down to Pareto tails of index 1.5. */
    private static final double TAIL_GROWTH = 80;

    /**
     * The error of a chain's mean.
     *
     * @param time the integrated correlation time in samples, or the length of a batch if that is longer
     */
    public record Chain(AverageError error, double time) {}

    /** For independent values. The degrees of freedom are Satterthwaite's. */
    public static AverageError of(double standardError, double kurtosis, long count) {
        double concentration = Math.min(1, kurtosis / (double) count);
        return new AverageError(standardError, concentration, 2 / concentration);
    }

    /**
     * For a stationary sequence. The autocorrelations of its batch means are summed in pairs while
     * the pairs are positive (Geyer's initial positive sequence).
     */
    public static Chain ofChain(double[] chain) {
        int length = Math.max(1, chain.length / BATCHES);
        double[] means = SerialCorrelation.batchMeans(chain, length);
        Shape shape = Shape.of(means);
        int count = means.length;
        for (int i = 0; i < count; i++) {
            means[i] = shape.deviation() == 0 ? 0 : (means[i] - shape.mean()) / shape.deviation();
        }
        double time = -1;
        int lag = 0;
        for (; lag < count; lag += 2) {
            double pair = autocorrelation(means, lag) + autocorrelation(means, lag + 1);
            if (!(pair > 0)) {
                break;
            }
            time += 2 * pair;
        }
        time = Math.max(1, time);
        double concentration = Math.min(1, shape.kurtosis() * time / count);
        AverageError error = new AverageError(
                shape.deviation() * Math.sqrt(time / (count - 1)),
                concentration,
                Math.min(2 / concentration, Math.max(1, count / (2.0 * lag + 1))));
        return new Chain(error, time * length);
    }

    private static double autocorrelation(double[] standardised, int lag) {
        double sum = 0;
        for (int i = lag; i < standardised.length; i++) {
            sum += standardised[i] * standardised[i - lag];
        }
        return sum / standardised.length;
    }

    /**
     * The distance that the average exceeds on one side with at most this chance.
     *
     * <p>A sample that misses part of a tail is too low in its scatter as well. So this is Wilson's interval for any
     * values: if those missed lie a distance D out and move the mean by m, they add m·D to the variance, and m solves m² =
     * t²(s² + m·D)/N. D starts from √(Σd⁴/Σd²), which is exact for rare events of one size. Where few values make up the
     * variance the tail may go on, so D is taken larger, up to √Σd².
     */
    public double margin(double chance) {
        if (!(degreesOfFreedom > 0)) {
            return Double.NaN;
        }
        double student = TDistribution.of(degreesOfFreedom).inverseSurvivalProbability(chance);
        double half = student * reach() / 2;
        return standardError * student * (half + Math.sqrt(1 + half * half));
    }

    /** The inverse of {@link #margin}: at most this is the chance that the average errs by a distance on one side. */
    public double chance(double distance) {
        double score = distance / standardError;
        return TDistribution.of(degreesOfFreedom).survivalProbability(score / Math.sqrt(1 + score * reach()));
    }

    private double reach() {
        return Math.min(1, Math.sqrt(concentration) * (1 + TAIL_GROWTH * concentration));
    }
}

package org.nelsonsim.internal.statistics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;

/** Whether neighbours in a sample resemble each other, as those of a Markov chain do. */
public final class SerialCorrelation {
    private static final int LEAST_BATCHES = 50;
    private static final int BATCH_GROWTH = 4;

    private SerialCorrelation() {}

    /**
     * A p-value that holds for independent values of any distribution. It takes Wald and Wolfowitz's test of runs to the
     * values and to their distances from the mean, singly and in ever longer batches, with Bonferroni's correction. A
     * sorted sample has lost its order, and gets 1.
     */
    public static double pValue(double[] values) {
        if (isSorted(values)) {
            return 1;
        }
        double mean = mean(values);
        double[] distances = new double[values.length];
        Arrays.setAll(distances, i -> Math.abs(values[i] - mean));
        double least = 1;
        int tests = 0;
        for (double[] series : new double[][] {values, distances}) {
            for (double[] means = series; means.length >= LEAST_BATCHES; means = batchMeans(means, BATCH_GROWTH)) {
                least = Math.min(least, chanceOfSoFewRuns(means));
                tests++;
            }
        }
        return Math.min(1, least * Math.max(1, tests));
    }

    /** The means of consecutive batches, without the values left over. */
    static double[] batchMeans(double[] values, int length) {
        double[] means = new double[values.length / length];
        for (int batch = 0; batch < means.length; batch++) {
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += values[batch * length + i];
            }
            means[batch] = sum / length;
        }
        return means;
    }

    /** Given how many values lie above the mean, the number of their runs is hypergeometric. */
    private static double chanceOfSoFewRuns(double[] values) {
        double mean = mean(values);
        int above = 0;
        int runs = 0;
        int previous = 0;
        for (double value : values) {
            int current = value > mean ? 1 : 0;
            above += current;
            runs += current & ~previous;
            previous = current;
        }
        if (above == 0) {
            return 1;
        }
        HypergeometricDistribution law = HypergeometricDistribution.of(values.length, values.length - above + 1, above);
        if (runs >= law.getMean()) {
            return 1;
        }
        // The law is log-concave, so a geometric series bounds its tail, and saves summing up to a million terms.
        double last = law.logProbability(runs);
        double ratio = StrictMath.exp(law.logProbability(runs - 1) - last);
        return ratio < 1 ? Math.min(1, StrictMath.exp(last) / (1 - ratio)) : 1;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        return values[0] + sum / values.length;
    }

    private static boolean isSorted(double[] values) {
        boolean rises = false;
        boolean falls = false;
        for (int i = 1; i < values.length && !(rises && falls); i++) {
            rises |= values[i] > values[i - 1];
            falls |= values[i] < values[i - 1];
        }
        return !(rises && falls);
    }
}

package org.nelsonsim.internal.measured;

import org.nelsonsim.internal.numerics.Moments;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/**
 * The frames of one time of the cycle, or of a short stretch of it, beside what the scenario expects of them. Frames of one
 * track are correlated, so it also finds how many independent ones they are worth.
 */
public final class Sample {
    /**
     * What the scenario says of one frame.
     *
     * @param seenVariance with the blur and the camera's own variance
     * @param mean the particle's own at the frame's time, as is the variance
     * @param forgotten the frame's correlation with an earlier one is at most e to the minus the difference of these
     */
    record Expected(double seenMean, double seenVariance, double mean, double variance, long track, double forgotten) {}

    private final double cameraVariance;
    private final Moments misses = new Moments();
    private double seenMeans;
    private double seenVariances;
    private double means;
    private double variances;
    private double times;
    private long track = -1;
    private double forgotten;

    // The latest frame's correlations with the earlier ones, and their squares; then the sums of those over all frames.
    private double latest;
    private double latestSquares;
    private double correlations;
    private double squaredCorrelations;

    Sample(double cameraVariance) {
        this.cameraVariance = cameraVariance;
    }

    void add(double time, double position, Expected expected) {
        misses.add(position - expected.seenMean(), 0);
        seenMeans += expected.seenMean();
        seenVariances += expected.seenVariance();
        means += expected.mean();
        variances += expected.variance();
        times += time;
        double lost = expected.forgotten() - forgotten;
        double kept = expected.track() == track && lost < 10 ? StrictMath.exp(-Math.max(0, lost)) : 0;
        latest = kept * (latest + 1);
        latestSquares = kept * kept * (latestSquares + 1);
        correlations += latest;
        squaredCorrelations += latestSquares;
        track = expected.track();
        forgotten = expected.forgotten();
    }

    public long count() {
        return misses.count();
    }

    private double average(double sum) {
        return sum / (double) count();
    }

    public double time() {
        return average(times);
    }

    /** The number of independent frames whose mean would be as precise. */
    public double effectiveCount() {
        return (double) count() / (1 + 2 * average(correlations));
    }

    /** The mean distance of the frames from where they are expected. */
    public double miss() {
        return misses.mean();
    }

    public double seenVariance() {
        return misses.variance();
    }

    public double expectedSeenMean() {
        return average(seenMeans);
    }

    public double expectedSeenVariance() {
        return average(seenVariances);
    }

    public double expectedMean() {
        return average(means);
    }

    public double expectedVariance() {
        return average(variances);
    }

    /** The particle's variance over the part of it that a blurred frame keeps. */
    private double sharpening() {
        return expectedVariance() / (expectedSeenVariance() - cameraVariance);
    }

    /** The measured mean, in the scenario's frame and corrected for the blur. */
    public double mean() {
        return expectedMean() + miss();
    }

    public double meanError() {
        return Math.sqrt(unbiasedSeenVariance() / effectiveCount());
    }

    /** Correlated frames scatter less about their own mean. */
    private double unbiasedSeenVariance() {
        return effectiveCount() < 1.5
                ? Double.NaN
                : seenVariance() * (1 - 1 / (double) count()) / (1 - 1 / effectiveCount());
    }

    /** The measured variance, less the camera's own and corrected for the blur. */
    public double variance() {
        return (unbiasedSeenVariance() - cameraVariance) * sharpening();
    }

    public double varianceError() {
        return unbiasedSeenVariance()
                * sharpening()
                * Math.sqrt(2 * (1 + 2 * average(squaredCorrelations)) / (double) (count() - 1));
    }

    public Significance meanTest() {
        return Significance.ofEstimate(miss(), Range.of(0), Math.sqrt(expectedSeenVariance() / effectiveCount()));
    }

    /** Exact for independent frames, and safe for correlated ones. It needs two. */
    public Significance varianceTest() {
        return Significance.ofVariance(unbiasedSeenVariance(), Range.of(expectedSeenVariance()), effectiveCount() - 1);
    }
}

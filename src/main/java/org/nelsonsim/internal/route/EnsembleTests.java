package org.nelsonsim.internal.route;

import java.math.RoundingMode;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.validate.Family;

/** The families of tests that each of some ensembles takes, and the resolution that they reach. */
public record EnsembleTests(double rate, int ensembles, Timeline timeline) {
    /** The normal quantile of 0.9: an error this far beyond the threshold is caught nine times in ten. */
    public static final double POWER = 1.28;

    public Family variance() {
        return AlarmShare.VARIANCE.family(rate, ensembles, timeline.size());
    }

    public Family covariance() {
        return AlarmShare.COVARIANCE.family(rate, ensembles, timeline.size());
    }

    public Family mean() {
        return AlarmShare.MEAN.family(rate, ensembles, timeline.size());
    }

    public Family distribution() {
        return AlarmShare.DISTRIBUTION.family(rate, ensembles, timeline.snapshots().length);
    }

    public Family blocks() {
        return AlarmShare.BLOCKS.family(rate, ensembles, timeline.snapshots().length);
    }

    /** For one of so many pairs of ensembles. */
    public Family independence(int pairs) {
        return AlarmShare.INDEPENDENCE.family(rate, pairs, timeline.snapshots().length);
    }

    /** The relative standard error of a Gaussian sample's variance. */
    public static double standardError(long trajectories) {
        return Math.sqrt(2 / (double) (trajectories - 1));
    }

    public double resolution(double standardError, double bias) {
        return Digits.round((variance().threshold() + POWER) * standardError + bias);
    }

    /** A round number of trajectories that reaches a resolution, with a bias of so many standard errors. */
    public double trajectoriesFor(double resolution, double bias) {
        double errors = (variance().threshold() + POWER + bias) / resolution;
        return Digits.round(1 + 2 * errors * errors, 2, RoundingMode.UP);
    }
}

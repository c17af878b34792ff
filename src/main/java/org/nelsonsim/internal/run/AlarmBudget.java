package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.validate.Family;

/** Shares a run's false-alarm rate among its statistical checks. The shares add up to 1 at most. */
record AlarmBudget(double rate, int ensembles, Timeline timeline) {
    /** The normal quantile of 0.9: an error this far beyond the threshold is caught nine times in ten. */
    static final double POWER = 1.28;

    Family variance() {
        return new Family(rate, 0.5 / ensembles, timeline.size());
    }

    Family covariance() {
        return new Family(rate, 0.2 / ensembles, timeline.size());
    }

    Family mean() {
        return new Family(rate, 0.1 / ensembles, timeline.size());
    }

    Family distribution() {
        return new Family(rate, 0.1 / ensembles, timeline.snapshots().length);
    }

    Family blocks() {
        return new Family(rate, 0.05 / ensembles, timeline.snapshots().length);
    }

    Family independence() {
        return new Family(rate, 0.05, timeline.snapshots().length);
    }

    /** For each of the two checks of a classical system's work. It has one ensemble, so they take the share above. */
    Family work() {
        return new Family(rate, 0.025, 1);
    }

    /** The relative standard error of a Gaussian sample's variance. */
    static double standardError(long trajectories) {
        return Math.sqrt(2 / (double) (trajectories - 1));
    }

    double resolution(double standardError, double bias) {
        return Digits.round((variance().threshold() + POWER) * standardError + bias);
    }

    /** A round number of trajectories that reaches a resolution, with a bias of so many standard errors. */
    double trajectoriesFor(double resolution, double bias) {
        double errors = (variance().threshold() + POWER + bias) / resolution;
        return Digits.round(1 + 2 * errors * errors, 2, RoundingMode.UP);
    }
}

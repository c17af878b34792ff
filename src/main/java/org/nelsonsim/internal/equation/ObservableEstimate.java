package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.Optional;

/**
 * What the ensemble found for one observable. Each series has one value for each recorded time.
 *
 * @param mean for a passage, the share that has passed
 * @param error the standard error of the mean
 * @param stepError the estimated absolute bias of the mean
 * @param meanTime of a passage, where the paths still running at the end could not move it by a fifth of its error
 * @param warnings sentences on what makes these numbers less than they seem
 */
public record ObservableEstimate(
        Observable observable,
        double[] mean,
        double[] error,
        double[] stepError,
        double[] variance,
        Optional<MeanTime> meanTime,
        List<String> warnings) {
    public record MeanTime(double value, double error, double stepError) {}
}

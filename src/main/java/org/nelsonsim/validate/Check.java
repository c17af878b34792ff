package org.nelsonsim.validate;

import org.nelsonsim.internal.numerics.Digits;

/**
 * One finding. A number that does not apply is NaN.
 *
 * @param pValue already corrected for all the tests of the run: the check fails when it is under the false-alarm rate
 * @param time when the statistic was at its worst
 */
public record Check(
        String name,
        Group group,
        Outcome outcome,
        double statistic,
        double threshold,
        double pValue,
        double time,
        String message) {
    public Check {
        threshold = Digits.round(threshold);
        pValue = Digits.round(pValue);
    }

    /** A check that involves no chance. */
    public static Check exact(
            String name,
            Group group,
            Outcome outcome,
            double statistic,
            double threshold,
            double time,
            String message) {
        return new Check(name, group, outcome, statistic, threshold, Double.NaN, time, message);
    }

    /** The same check, unable to pass or fail because of a numerical error that could explain either. */
    public Check undecided(String reason) {
        return new Check(name, group, Outcome.INCONCLUSIVE, statistic, threshold, pValue, time, reason);
    }
}

package org.nelsonsim.validate;

import java.util.List;
import org.nelsonsim.internal.numerics.Digits;

/**
 * The same test at several times, with one share of a run's false-alarm rate. Bonferroni's correction spreads the
 * share, and holds however the tests are correlated.
 *
 * @param falseAlarmRate that of the whole run
 * @param share the fraction of it that this family may use
 */
public record Family(double falseAlarmRate, double share, int tests) {
    /** The false-alarm rate of one test. */
    public double level() {
        return falseAlarmRate * share / tests;
    }

    /** The score beyond which one test fails. */
    public double threshold() {
        return Digits.round(Significance.threshold(level()));
    }

    /** A p-value that can be compared with the run's false-alarm rate. */
    public double corrected(Significance one) {
        return Math.min(1, one.pValue() * tests / share);
    }

    /** A test that could not be computed fails: it is never dropped. */
    public Outcome outcome(Significance one) {
        return one.pValue() >= level() ? Outcome.PASS : Outcome.FAIL;
    }

    /** The index of the most surprising test; of the first that is NaN, if there is one. */
    public static int worst(List<Significance> tests) {
        int worst = 0;
        for (int i = 0; i < tests.size(); i++) {
            if (Double.isNaN(tests.get(i).score())) {
                return i;
            }
            if (Math.abs(tests.get(i).score()) > Math.abs(tests.get(worst).score())) {
                worst = i;
            }
        }
        return worst;
    }
}

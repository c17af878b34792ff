package org.nelsonsim.sde;

import java.util.OptionalLong;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.statistics.Average;
import org.nelsonsim.internal.statistics.SerialCorrelation;

/**
 * A Monte Carlo result.
 *
 * @param count the paths or samples behind it
 * @param seed that of its simulation, if it came from one
 * @param kurtosis that of the values that were averaged, which for a variance are the squared distances from the mean. It
 *     is 3 for normal values, and near the count when one value rules the standard error. Since 0.2.0.
 * @param independence the p-value of a test for serial correlation in the sample, or 1 if there was no test. Since 0.2.0.
 */
public record Estimate(
        double value, double standardError, long count, OptionalLong seed, double kurtosis, double independence) {
    /** An average of independent values that are about normal. */
    public Estimate(double value, double standardError, long count, OptionalLong seed) {
        this(value, standardError, count, seed, 3, 1);
    }

    /** The standard error holds for independent values. */
    public static Estimate meanOf(double[] sample) {
        return of(Average.mean(sample), OptionalLong.empty(), SerialCorrelation.pValue(sample));
    }

    /** The standard error holds for independent values. */
    public static Estimate varianceOf(double[] sample) {
        return of(Average.covariance(sample, sample), OptionalLong.empty(), SerialCorrelation.pValue(sample));
    }

    /** An average over the paths of a simulation. */
    static Estimate of(Average average, long seed) {
        return of(average, OptionalLong.of(seed), 1);
    }

    private static Estimate of(Average average, OptionalLong seed, double independence) {
        return new Estimate(
                average.value(), average.standardError(), average.count(), seed, average.kurtosis(), independence);
    }

    @Override
    public String toString() {
        return Digits.beside(value, standardError) + " ± " + Digits.brief(standardError, 2);
    }
}

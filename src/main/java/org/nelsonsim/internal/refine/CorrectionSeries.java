package org.nelsonsim.internal.refine;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/**
 * The correction of one control: a sum of sines that vanish at both ends. Behind a converter's filter two exponentials come
 * first, for the command must jump at the ends if the trap is to follow.
 *
 * @param scale what a coefficient of 1 amounts to, against the share of the duration that has passed
 * @param filterTime the filter's time constant over the duration; 0 if there is none
 */
record CorrectionSeries(DoubleUnaryOperator scale, double filterTime, double[] coefficients) {
    /** How many coefficients come before the sines. */
    static int endTerms(double filterTime) {
        return filterTime > 0 ? 2 : 0;
    }

    CorrectionSeries {
        // Faster terms count for less, so the smallest coefficients also give a smooth correction.
        coefficients = coefficients.clone();
        int first = endTerms(filterTime);
        for (int term = first; term < coefficients.length; term++) {
            coefficients[term] /= Math.sqrt(term - first + 1);
        }
    }

    double at(double share) {
        int first = endTerms(filterTime);
        SinCos angle = FastMath.sinCos(Math.PI * share);
        // Clenshaw's recurrence.
        double next = 0;
        double afterNext = 0;
        for (int term = coefficients.length - 1; term >= first; term--) {
            double value = coefficients[term] + 2 * angle.cos() * next - afterNext;
            afterNext = next;
            next = value;
        }
        double sum = share < 1 ? next * angle.sin() : 0;
        if (first > 0) {
            double length = Math.min(0.25, filterTime);
            sum += coefficients[0] * FastMath.exp(-share / length)
                    + coefficients[1] * FastMath.exp((share - 1) / length);
        }
        return sum * scale.applyAsDouble(share);
    }
}

package org.nelsonsim.validate;

import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/**
 * The power of the step with which an error falls: the least-squares slope on logarithmic axes.
 *
 * @param standardError from the scatter of the points about the line
 */
public record OrderFit(double order, double standardError) {
    /** Needs three points or more. */
    public static OrderFit of(double[] steps, double[] errors) {
        double[] x = centredLogarithms(steps);
        double[] y = centredLogarithms(errors);
        double squares = MathArrays.linearCombination(x, x);
        double slope = MathArrays.linearCombination(x, y) / squares;
        double misfit = 0;
        for (int i = 0; i < x.length; i++) {
            misfit += (y[i] - slope * x[i]) * (y[i] - slope * x[i]);
        }
        return new OrderFit(slope, Math.sqrt(misfit / (x.length - 2) / squares));
    }

    private static double[] centredLogarithms(double[] values) {
        double[] logarithms = Arrays.stream(values).map(StrictMath::log).toArray();
        double mean = Arrays.stream(logarithms).reduce(0, Double::sum) / values.length;
        return Arrays.stream(logarithms).map(value -> value - mean).toArray();
    }
}

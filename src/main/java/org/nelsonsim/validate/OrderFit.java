package org.nelsonsim.validate;

import org.hipparchus.stat.regression.SimpleRegression;

/**
 * The power of the step with which an error falls: the least-squares slope on logarithmic axes.
 *
 * @param standardError from the scatter of the points about the line
 */
public record OrderFit(double order, double standardError) {
    /** Needs three points or more. */
    public static OrderFit of(double[] steps, double[] errors) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < steps.length; i++) {
            line.addData(StrictMath.log(steps[i]), StrictMath.log(errors[i]));
        }
        return new OrderFit(line.getSlope(), line.getSlopeStdErr());
    }
}

package org.nelsonsim.internal.reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.protocol.FeatureScan;
import org.nelsonsim.protocol.Schedule;

/**
 * A formula in t and tau for a number beside the stiffness.
 *
 * @param unit the size of its result's unit
 * @param timeUnit the size of the unit of t
 */
record TimeFormula(String path, Formula formula, double unit, double timeUnit) {
    static TimeFormula read(Section section, String key, double unit, double timeUnit) {
        return new TimeFormula(section.path(key), section.formula(key, List.of("t", "tau")), unit, timeUnit);
    }

    /** Its values, on knots that resolve every feature larger than 1e-7 of {@code scale} or of the value itself. */
    Schedule schedule(double duration, double[] breaks, double scale) {
        if (duration == 0) {
            throw new InputException(
                    path, "this protocol takes no time, so " + path + " has none to act in. Give a duration.");
        }
        DoubleUnaryOperator function = time -> {
            double value = formula.value(new double[] {time / timeUnit, time / duration});
            // At an end or a break, sin(t)/t and its like take their limit from inside.
            if (!Double.isFinite(value)
                    && time != 0
                    && time != duration
                    && Arrays.stream(breaks).noneMatch(at -> at == time)) {
                throw new InputException(
                        path,
                        path + " is " + Digits.brief(value) + " at t = " + Digits.brief(time)
                                + ". Make it finite from 0 to the duration.");
            }
            return value * unit;
        };
        return FeatureScan.schedule(
                FeatureScan.knots(duration, breaks, List.of(new FeatureScan.Subject(function, scale))), function);
    }
}

package org.nelsonsim.internal.equation;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nelsonsim.internal.formula.Formula;

/**
 * Something to average over the paths.
 *
 * @param stops for a passage: whether the path ends there
 * @param expected what the user says that the average is; for a passage, the share that has passed
 * @param expectedTime for a passage: the mean time
 * @param resolution the absolute error that the run must be able to catch
 * @param precision the root-mean-square error wanted at the end, sampling and step together
 */
public record Observable(
        String name,
        Kind kind,
        Formula formula,
        boolean stops,
        Optional<Expected> expected,
        Optional<Expected> expectedTime,
        OptionalDouble resolution,
        OptionalDouble precision) {
    public enum Kind {
        /** The formula at each recorded time. */
        VALUE,
        /** Its integral along the path. */
        INTEGRAL,
        /** The first time at which it is 0 or more. */
        PASSAGE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A value that the user expects.
     *
     * @param formula in t alone
     * @param atEveryTime false for a number, which holds at the end only
     * @param rounding half a unit of the last digit that was typed; 0 for a formula or a whole number
     */
    public record Expected(Formula formula, boolean atEveryTime, double rounding) {
        public double at(double time) {
            return formula.value(new double[] {time});
        }
    }
}

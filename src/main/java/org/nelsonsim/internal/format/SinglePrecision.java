package org.nelsonsim.internal.format;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Undoes the rounding of 32-bit numbers, which would make even times look uneven and put 0.1 past the end of a
 * protocol that lasts 0.1. No value moves by more than two units in its last place.
 */
final class SinglePrecision {
    /** The powers of ten that a double holds exactly. */
    private static final double[] TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private SinglePrecision() {}

    /** The column as an even grid if it is one up to rounding, and otherwise as the decimals that were rounded. */
    static IntToDoubleFunction restored(IntToDoubleFunction stored, int rows) {
        IntToDoubleFunction decimals = row -> decimal(stored.applyAsDouble(row));
        double first = decimals.applyAsDouble(0);
        double last = stored.applyAsDouble(rows - 1);
        double mean = (last - first) / (rows - 1);
        if (rows < 3 || !(mean > 0) || Double.isInfinite(mean)) {
            return decimals;
        }
        for (int digits = 1; digits <= 12; digits++) {
            double step = rounded(mean, digits);
            // A camera's rate is often the round number, as in 30 frames a second.
            for (double rate : new double[] {1 / step, rounded(1 / mean, digits)}) {
                IntToDoubleFunction grid = row -> first + row / rate;
                if (fits(stored, grid, rows, step)) {
                    return row -> rounded(grid.applyAsDouble(row), 14);
                }
            }
        }
        return decimals;
    }

    private static boolean fits(IntToDoubleFunction stored, IntToDoubleFunction grid, int rows, double step) {
        double start = Math.abs(stored.applyAsDouble(0));
        for (int row = rows - 1; row >= 0; row--) {
            double value = stored.applyAsDouble(row);
            // A dropped frame moves some time by half a step, and must stay a gap.
            double tolerance = Math.min(2.0 * Math.ulp((float) Math.max(start, Math.abs(value))), 0.45 * step);
            if (!(Math.abs(value - grid.applyAsDouble(row)) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** The decimal of six or seven digits that rounds to this value, if there is one. */
    static double decimal(double value) {
        for (int digits = 6; digits <= 7 && value != Math.rint(value); digits++) {
            double decimal = rounded(value, digits);
            if ((float) decimal == (float) value) {
                return decimal;
            }
        }
        return value;
    }

    private static double rounded(double value, int digits) {
        double size = Math.abs(value);
        // 1233 / 4096 is the logarithm of 2, so this many places leave the wanted digits or one more.
        int places = digits - 1 - ((Math.getExponent(size) * 1233) >> 12);
        if (places < 1 || places >= TENS.length) {
            return size > 0 && size < Double.POSITIVE_INFINITY
                    ? new java.math.BigDecimal(value)
                            .round(new java.math.MathContext(digits))
                            .doubleValue()
                    : value;
        }
        double scale = TENS[size * TENS[places] >= TENS[digits] ? places - 1 : places];
        return Math.rint(value * scale) / scale;
    }
}

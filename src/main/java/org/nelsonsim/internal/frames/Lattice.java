package org.nelsonsim.internal.frames;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds the grid to which positions are rounded: whole pixels, a fixed number of decimals, or any other step. */
final class Lattice {
    private static final int SAMPLED = 20_000;

    /** So many values are all even, or all odd, with a chance of 2e-6. */
    private static final int LEAST_VALUES = 20;

    /** How far from the grid its printed points may be, in steps. */
    private static final double SLACK = 0.02;

    private Lattice() {}

    /** The step of the grid that holds all the positions, or 0. */
    static double spacing(long size, LongToDoubleFunction position) {
        long stride = Math.max(1, size / SAMPLED);
        double[] sample = LongStream.range(0, size / stride)
                .mapToDouble(i -> position.applyAsDouble(i * stride))
                .sorted()
                .toArray();
        double[] distinct = IntStream.range(0, sample.length)
                .filter(i -> i == 0 || sample[i] - sample[i - 1] > 1e-9 * (sample[sample.length - 1] - sample[0]))
                .mapToDouble(i -> sample[i])
                .toArray();
        if (size < LEAST_VALUES || distinct.length < 2) {
            return 0;
        }
        double decimal = decimalSpacing(size, position, lastDigit(distinct));
        // Each further value lies on a false grid with a chance of 2 SLACK, and a value that recurs is no chance
        // either.
        if (distinct.length >= 8 || sample.length >= 4 * distinct.length) {
            double step = smallestStep(distinct);
            if (step > 1.5 * decimal && holds(size, position, distinct[0], step)) {
                return step;
            }
        }
        return decimal;
    }

    /** The largest power of ten of which all values are multiples, or 0 if they have over 13 digits. */
    static double lastDigit(double[] values) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        int top = (int) Math.floor(StrictMath.log10(largest));
        for (int power = top; largest > 0 && power >= top - 12; power--) {
            double digit = Double.parseDouble("1e" + power);
            if (Arrays.stream(values).allMatch(value -> isWhole(value / digit))) {
                return digit;
            }
        }
        return 0;
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= 1e-15 * Math.abs(value) + 1e-9;
    }

    /** The greatest common divisor of the differences. A value outside the sample may have further digits. */
    private static double decimalSpacing(long size, LongToDoubleFunction position, double digit) {
        if (digit == 0) {
            return 0;
        }
        long first = Math.round(position.applyAsDouble(0) / digit);
        long divisor = 0;
        for (long i = 0; i < size; i++) {
            double digits = position.applyAsDouble(i) / digit;
            if (!(Math.abs(digits) < 1e13)) {
                return 0;
            }
            if (!isWhole(digits)) {
                return decimalSpacing(size, position, digit / 10);
            }
            long difference = Math.round(digits) - first;
            if (divisor != 1 && (divisor == 0 ? difference != 0 : difference % divisor != 0)) {
                divisor = BigInteger.valueOf(divisor)
                        .gcd(BigInteger.valueOf(difference))
                        .longValueExact();
            }
        }
        return divisor * digit;
    }

    /** The smallest gap between neighbours, made more exact by counting the steps across all. */
    private static double smallestStep(double[] distinct) {
        double[] gaps = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .toArray();
        double smallest = Arrays.stream(gaps).min().orElseThrow();
        return (distinct[distinct.length - 1] - distinct[0])
                / Arrays.stream(gaps).map(gap -> Math.rint(gap / smallest)).reduce(0, Double::sum);
    }

    private static boolean holds(long size, LongToDoubleFunction position, double anchor, double step) {
        return LongStream.range(0, size).allMatch(i -> {
            double steps = (position.applyAsDouble(i) - anchor) / step;
            return Math.abs(steps - Math.rint(steps)) <= SLACK;
        });
    }
}

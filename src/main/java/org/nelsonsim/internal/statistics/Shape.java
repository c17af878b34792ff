package org.nelsonsim.internal.statistics;

import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.kernel.Kernels;

/**
 * The first four moments of some values. The higher ones are standardised, so that no unit overflows them. Values with no
 * scatter have the kurtosis 1, the least possible.
 *
 * @param deviation the root-mean-square distance from the mean
 */
public record Shape(long count, double mean, double deviation, double skewness, double kurtosis) {
    public static final Shape EMPTY = new Shape(0, 0, 0, 0, 1);

    public static Shape of(double[] values) {
        return of(values, values.length, Kernels.of(false).arrays());
    }

    /** Of the first values. */
    public static Shape of(double[] values, int count, ArrayKernel kernel) {
        if (count == 0) {
            return EMPTY;
        }
        double[] distances = kernel.distances(values, count, values[0]);
        double mean = values[0] + distances[0] / count;
        double size = distances[1];
        if (size == 0) {
            return new Shape(count, mean, 0, 0, 1);
        }
        double[] powers = kernel.powers(values, count, mean, 1 / size);
        double second = powers[0];
        double third = powers[1];
        double fourth = powers[2];
        double deviation = Math.sqrt(second / count);
        return new Shape(count, mean, deviation * size, third / second / deviation, fourth / second / second * count);
    }

    /** The shape of both sets of values together. */
    public Shape plus(Shape other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        long total = count + other.count;
        double share = (double) other.count / (double) total;
        double gap = other.mean - mean;
        double centre = mean + share * gap;
        double spread = StrictMath.hypot(
                StrictMath.hypot(Math.sqrt(1 - share) * deviation, Math.sqrt(share) * other.deviation),
                Math.sqrt(share * (1 - share)) * gap);
        if (spread == 0) {
            return new Shape(total, centre, 0, 0, 1);
        }
        double offset = -share * gap / spread;
        double otherOffset = (1 - share) * gap / spread;
        return new Shape(
                total,
                centre,
                spread,
                (1 - share) * third(offset, spread) + share * other.third(otherOffset, spread),
                (1 - share) * fourth(offset, spread) + share * other.fourth(otherOffset, spread));
    }

    /** The third moment about a point that lies {@code offset} units below the mean. */
    private double third(double offset, double unit) {
        double width = deviation / unit;
        return width * width * (skewness * width + 3 * offset) + offset * offset * offset;
    }

    private double fourth(double offset, double unit) {
        double width = deviation / unit;
        return width * width * (kurtosis * width * width + 4 * skewness * width * offset + 6 * offset * offset)
                + offset * offset * offset * offset;
    }
}

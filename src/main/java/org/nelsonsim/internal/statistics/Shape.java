package org.nelsonsim.internal.statistics;

/**
 * The first four moments of some values. The higher ones are standardised, so that no unit overflows them. Values with no
 * scatter have the kurtosis 1, the least possible.
 *
 * @param deviation the root-mean-square distance from the mean
 */
public record Shape(long count, double mean, double deviation, double skewness, double kurtosis) {
    public static final Shape EMPTY = new Shape(0, 0, 0, 0, 1);

    public static Shape of(double[] values) {
        int count = values.length;
        if (count == 0) {
            return EMPTY;
        }
        double sum = 0;
        double size = 0;
        for (double value : values) {
            sum += value - values[0];
            size += Math.abs(value - values[0]);
        }
        double mean = values[0] + sum / count;
        if (size == 0) {
            return new Shape(count, mean, 0, 0, 1);
        }
        double inverse = 1 / size;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double scaled = (value - mean) * inverse;
            double square = scaled * scaled;
            second += square;
            third += square * scaled;
            fourth += square * square;
        }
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

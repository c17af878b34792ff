package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.state.Archive;

/** A probability density sampled on even points, and cubic between them. */
public final class Density {
    public static final Density BLANK = new Density(0, 0, new double[0]);

    private final double origin;
    private final double spacing;
    private final double[] values;
    private final double[] cumulative;

    public Density(double origin, double spacing, double[] values) {
        this.origin = origin;
        this.spacing = spacing;
        this.values = values;
        cumulative = new double[values.length];
        for (int j = 1; j < values.length; j++) {
            cumulative[j] = cumulative[j - 1] + integral(j - 1, 1);
        }
    }

    public Density exchanged(Archive archive) {
        return new Density(archive.number(origin), archive.number(spacing), archive.numbers(values));
    }

    public double at(double position) {
        double place = (position - origin) / spacing;
        if (!(place >= 0 && place < values.length - 1)) {
            return 0;
        }
        double[] cubic = cubic((int) place);
        double u = place - Math.floor(place);
        return Math.max(0, cubic[0] + u * (cubic[1] + u * (cubic[2] + u * cubic[3])));
    }

    /** The probability of a position below this one. */
    public double below(double position) {
        double place = (position - origin) / spacing;
        if (!(place >= 0 && place < values.length - 1)) {
            return place < 0 ? 0 : 1;
        }
        return (cumulative[(int) place] + integral((int) place, place - Math.floor(place)))
                / cumulative[values.length - 1];
    }

    /** The position that has this probability below it. */
    public double quantile(double share) {
        double goal = share * cumulative[values.length - 1];
        int cell = 0;
        for (int above = values.length - 1; above - cell > 1; ) {
            int middle = (cell + above) >>> 1;
            if (cumulative[middle] < goal) {
                cell = middle;
            } else {
                above = middle;
            }
        }
        return origin + spacing * (cell + fraction(cubic(cell), goal - cumulative[cell]));
    }

    /** The part of a cell that holds a probability, by Newton's method. Near a node, where that fails, it bisects. */
    private double fraction(double[] cubic, double probability) {
        double low = 0;
        double high = 1;
        double u = 0.5;
        for (int round = 0; round < 40; round++) {
            double excess = integral(cubic, u) - probability;
            double step = excess / (spacing * (cubic[0] + u * (cubic[1] + u * (cubic[2] + u * cubic[3]))));
            if (Math.abs(step) < 1e-9) {
                break;
            }
            low = excess < 0 ? u : low;
            high = excess < 0 ? high : u;
            u = u - step > low && u - step < high ? u - step : (low + high) / 2;
        }
        return u;
    }

    private double integral(int cell, double u) {
        return integral(cubic(cell), u);
    }

    private double integral(double[] cubic, double u) {
        return spacing * u * (cubic[0] + u * (cubic[1] / 2 + u * (cubic[2] / 3 + u * cubic[3] / 4)));
    }

    /** The coefficients of the cubic through the four points around a cell. */
    private double[] cubic(int cell) {
        double before = cell > 0 ? values[cell - 1] : 0;
        double left = values[cell];
        double right = values[cell + 1];
        double after = cell + 2 < values.length ? values[cell + 2] : 0;
        return new double[] {
            left,
            right - before / 3 - left / 2 - after / 6,
            (before + right) / 2 - left,
            (after - before) / 6 + (left - right) / 2
        };
    }
}

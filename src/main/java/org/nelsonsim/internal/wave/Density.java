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

    private double integral(int cell, double u) {
        double[] cubic = cubic(cell);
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

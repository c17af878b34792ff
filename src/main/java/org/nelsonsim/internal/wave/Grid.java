package org.nelsonsim.internal.wave;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.internal.numerics.Digits;

/**
 * Even, periodic points within {@code extent} of a centre, with one at the centre.
 *
 * @param points a power of two
 */
public record Grid(int points, double extent, double centre) {
    public static final int LEAST_POINTS = WaveKernel.CHIRP_ROW;
    public static final int MOST_POINTS = 1 << 20;

    public Grid {
        if (points < LEAST_POINTS || points > MOST_POINTS || Integer.bitCount(points) != 1 || !(extent > 0)) {
            throw new InputException(
                    "wave",
                    "a grid needs a positive extent, and a power of two from " + LEAST_POINTS + " to "
                            + Digits.count(MOST_POINTS) + " points.");
        }
    }

    public Grid(int points, double extent) {
        this(points, extent, 0);
    }

    public Interval span() {
        return new Interval(centre - extent, centre + extent);
    }

    /** √2 times as fine and as wide, with no point in common. At half the step a split operator is as stable on it. */
    public Grid finerAndShifted() {
        boolean room = points < MOST_POINTS;
        return new Grid(room ? 2 * points : points, room ? Math.sqrt(2) * extent : extent, centre + spacing() / Math.E);
    }

    public double spacing() {
        return 2 * extent / points;
    }

    public double position(int index) {
        return centre + offset(index);
    }

    /** A point's distance from the centre. */
    double offset(int index) {
        return (index - points / 2.0) * spacing();
    }

    public double wavenumberSpacing() {
        return Math.PI / extent;
    }

    public double largestWavenumber() {
        return Math.PI / spacing();
    }
}

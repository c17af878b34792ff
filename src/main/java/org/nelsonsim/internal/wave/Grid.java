package org.nelsonsim.internal.wave;

import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.internal.numerics.Digits;

/**
 * Even, periodic points over [−extent, extent), with one at 0.
 *
 * @param points a power of two
 */
public record Grid(int points, double extent) {
    public static final int LEAST_POINTS = WaveKernel.ROW;
    public static final int MOST_POINTS = 1 << 20;

    public Grid {
        if (points < LEAST_POINTS || points > MOST_POINTS || Integer.bitCount(points) != 1 || !(extent > 0)) {
            throw new InputException(
                    "wave",
                    "a grid needs a positive extent, and a power of two from " + LEAST_POINTS + " to "
                            + Digits.count(MOST_POINTS) + " points.");
        }
    }

    public double spacing() {
        return 2 * extent / points;
    }

    public double position(int index) {
        return (index - points / 2.0) * spacing();
    }

    public double wavenumberSpacing() {
        return Math.PI / extent;
    }

    public double largestWavenumber() {
        return Math.PI / spacing();
    }
}

package org.nelsonsim.internal.wave;

import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.nelsonsim.internal.kernel.WaveKernel;

/**
 * Multiplies a field by exp(i · curvature · j²), with j = {@code middle} in the middle, by second differences instead of a sine
 * for each point. The recurrence runs outwards and restarts often, so its round-off is least where the wave is.
 */
final class Chirp {
    private static final int ROW = WaveKernel.CHIRP_ROW;
    private static final int RESTART = 64 * ROW;

    private final WaveKernel kernel;
    private final double[] seeds = new double[4 * ROW + 2];

    Chirp(WaveKernel kernel) {
        this.kernel = kernel;
    }

    /** FastMath is plain Java, so it has the same bits on every JDK, and on JDK 17 it is much faster than StrictMath. */
    void multiply(Field field, double curvature, double middle) {
        int points = field.real().length;
        SinCos laneBend = FastMath.sinCos(2 * curvature);
        SinCos laneTurn = FastMath.sinCos(2 * ROW * curvature);
        SinCos rowBend = FastMath.sinCos(2 * ROW * ROW * curvature);
        seeds[4 * ROW] = rowBend.cos();
        seeds[4 * ROW + 1] = rowBend.sin();
        int rows = Math.max(1, Math.min(points / 2, RESTART) / ROW);
        for (int first = points / 2 & -ROW; first < points; first += RESTART) {
            seed(curvature, first - points / 2.0 + middle, 1, laneBend, laneTurn);
            kernel.chirp(field.real(), field.imaginary(), first, ROW, rows, seeds);
        }
        for (int first = points / 2 - ROW; first >= 0; first -= RESTART) {
            seed(curvature, first - points / 2.0 + middle, -1, laneBend, laneTurn);
            kernel.chirp(field.real(), field.imaginary(), first, -ROW, rows, seeds);
        }
    }

    /** The factors of the row that starts at j, and their ratios to those of the next row in the given direction. */
    private void seed(double curvature, double j, int direction, SinCos laneBend, SinCos laneTurn) {
        SinCos value = FastMath.sinCos(curvature * j * j);
        SinCos step = FastMath.sinCos(curvature * (2 * j + 1));
        SinCos turn = FastMath.sinCos(curvature * ROW * (2 * direction * j + ROW));
        seeds[0] = value.cos();
        seeds[ROW] = value.sin();
        seeds[2 * ROW] = turn.cos();
        seeds[3 * ROW] = turn.sin();
        double cos = step.cos();
        double sin = step.sin();
        for (int lane = 1; lane < ROW; lane++) {
            turnPrevious(lane, cos, sin);
            turnPrevious(2 * ROW + lane, laneTurn.cos(), direction * laneTurn.sin());
            double next = cos * laneBend.cos() - sin * laneBend.sin();
            sin = cos * laneBend.sin() + sin * laneBend.cos();
            cos = next;
        }
    }

    /** A seed is its left neighbour, turned. {@link SinCos#sum} compensates its round-off, and would double a kick's time. */
    private void turnPrevious(int index, double cos, double sin) {
        double real = seeds[index - 1];
        double imaginary = seeds[ROW + index - 1];
        seeds[index] = real * cos - imaginary * sin;
        seeds[ROW + index] = real * sin + imaginary * cos;
    }
}

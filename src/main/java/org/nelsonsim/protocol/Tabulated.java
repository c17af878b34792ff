package org.nelsonsim.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A function given by rows. Each row is a break, so no route steps over one; two rows at one time are a jump. */
public final class Tabulated {
    private final Knots knots;

    /** The knot of each row. */
    private final int[] knotOf;

    /** Four coefficients for each piece, in the time since its start. */
    private final double[] cubics;

    /** The times start at 0, and never go back by more than round-off. */
    public Tabulated(double[] times, double[] values, Interpolation interpolation) {
        double duration = times[times.length - 1];
        knots = Knots.of(duration, times);
        knotOf = Arrays.stream(times)
                .mapToInt(time -> knots.pieceAfter(time + Knots.ROUND_OFF * duration))
                .toArray();
        cubics = new double[4 * (knots.hold() + 1)];
        for (int first = 0, last = 0; first < times.length; first = ++last) {
            while (last + 1 < times.length && knotOf[last + 1] > knotOf[last]) {
                last++;
            }
            fit(Arrays.copyOfRange(values, first, last + 1), knotOf[first], interpolation);
        }
    }

    /** One stretch with no jump. */
    private void fit(double[] values, int firstKnot, Interpolation interpolation) {
        double[] times = IntStream.range(0, values.length)
                .mapToDouble(i -> knots.start(firstKnot + i))
                .toArray();
        double[][] spline = interpolation == Interpolation.SPLINE && values.length > 2
                ? ClampedSpline.through(times, values)
                : null;
        for (int i = 0; i + 1 < values.length; i++) {
            double[] cubic = spline != null
                    ? spline[i]
                    : new double[] {
                        values[i],
                        interpolation == Interpolation.HOLD
                                ? 0
                                : (values[i + 1] - values[i]) / (times[i + 1] - times[i])
                    };
            System.arraycopy(cubic, 0, cubics, 4 * (firstKnot + i), cubic.length);
        }
    }

    /** The function itself, or its first or second derivative. */
    public Schedule derivative(int order) {
        return new Schedule(knots, (piece, time) -> {
            double u = time - knots.start(piece);
            int at = 4 * piece;
            return switch (order) {
                case 0 -> cubics[at] + u * (cubics[at + 1] + u * (cubics[at + 2] + u * cubics[at + 3]));
                case 1 -> cubics[at + 1] + u * (2 * cubics[at + 2] + 3 * u * cubics[at + 3]);
                default -> 2 * cubics[at + 2] + 6 * u * cubics[at + 3];
            };
        });
    }

    /** The kicks that a column of strengths, one for each row, stands for. */
    public List<Kick> kicks(double[] strengths) {
        Map<Integer, Double> sums = new TreeMap<>();
        IntStream.range(0, strengths.length)
                .filter(row -> strengths[row] != 0)
                .forEach(row -> sums.merge(knotOf[row], strengths[row], Double::sum));
        return sums.entrySet().stream()
                .map(sum -> new Kick(knots.start(sum.getKey()), sum.getValue()))
                .toList();
    }
}

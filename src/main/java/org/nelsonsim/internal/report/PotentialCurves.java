package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A potential in each frame of an animation.
 *
 * @param name that of its axis
 */
record PotentialCurves(String title, String name, String unit, List<Curve> curves) {
    static final int POINTS = 121;

    /**
     * The potential on even points across a window, measured from its lowest one. It is NaN where it is not defined.
     *
     * @param external the part without the mean field; empty if there is no such field
     * @param top the height at which a picture cuts it off
     */
    record Curve(Window window, double[] values, double[] external, double top) {
        /** A steep wall is cut off, so that it does not flatten the wells. */
        static Curve of(Window window, double[] values, double[] external) {
            double[] sorted = DoubleStream.concat(Arrays.stream(values), Arrays.stream(external))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            if (sorted.length == 0) {
                return new Curve(window, values, external, 1);
            }
            double lowest = sorted[0];
            double top = DoubleStream.of(5 * (sorted[sorted.length / 2] - lowest), sorted[sorted.length - 1] - lowest)
                    .filter(height -> height > 0)
                    .min()
                    .orElse(1);
            UnaryOperator<double[]> raised =
                    all -> Arrays.stream(all).map(value -> value - lowest).toArray();
            return new Curve(window, raised.apply(values), raised.apply(external), top);
        }
    }

    /** The scale stays for as long as the curves fill a fair part of it, so that a trap is seen to open or to close. */
    PotentialCurves steadied() {
        List<Window> heights = Animation.steadied(
                curves.stream().map(curve -> new Window(0, curve.top())).toList());
        return new PotentialCurves(
                title,
                name,
                unit,
                IntStream.range(0, curves.size())
                        .mapToObj(i -> new Curve(
                                curves.get(i).window(),
                                curves.get(i).values(),
                                curves.get(i).external(),
                                heights.get(i).to()))
                        .toList());
    }
}

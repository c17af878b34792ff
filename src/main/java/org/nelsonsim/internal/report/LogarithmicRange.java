package org.nelsonsim.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.report.figure.Panel;

/** Tells where a linear axis would hide the small values. */
final class LogarithmicRange {
    private static final double CURVE_RATIO = 30;

    /** The kept paths are too few to reach the tails that a picture of the whole ensemble has. */
    private static final double CLOUD_RATIO = 10;

    private LogarithmicRange() {}

    /** For curves that are positive and span a wide ratio, unless they only touch 0 here and there. */
    static boolean suitsCurves(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return spans(sorted, CURVE_RATIO) && sorted[0] > 1e-3 * sorted[sorted.length / 10];
    }

    /** For the values of many paths. Their median must lie near the middle of the axis, as it does not beside a wall at 0. */
    static boolean suitsCloud(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        if (!spans(sorted, CLOUD_RATIO)) {
            return false;
        }
        double place = StrictMath.log(sorted[sorted.length / 2] / sorted[0])
                / StrictMath.log(sorted[sorted.length - 1] / sorted[0]);
        return place < 0.65;
    }

    private static boolean spans(double[] sorted, double ratio) {
        return sorted.length > 0 && sorted[0] > 0 && sorted[sorted.length - 1] > ratio * sorted[0];
    }

    /** Makes the vertical axes of some panels logarithmic together, if their curves need it. */
    static List<Panel> whereNeeded(List<Panel> panels) {
        if (suitsCurves(panels.stream().flatMapToDouble(Panel::up))) {
            panels.forEach(Panel::logarithmicVertically);
        }
        return panels;
    }

    static Panel whereNeeded(Panel panel) {
        return whereNeeded(List.of(panel)).get(0);
    }
}

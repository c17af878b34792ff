package org.nelsonsim.optimal;

import org.nelsonsim.protocol.Schedule;

/** A logarithmic barrier on both sides of a value. Close to a limit and beyond it, it goes on as a parabola. */
final class Walls {
    /** A limit may be passed by this much of its scale. */
    static final double ROUND_OFF = 1e-10;

    /** The upper limit, then the lower. Either may be infinite. */
    private final double[] limits;

    /** The sizes against which the distances from the limits are measured. */
    private final double[] scales;

    /** How far each limit has been drawn in, in units of its scale. */
    private final double[] margins = new double[2];

    Walls(double low, double high, double lowScale, double highScale) {
        limits = new double[] {high, low};
        scales = new double[] {highScale, lowScale};
    }

    /** The barrier of a given height at a value, and its two derivatives, all times a weight. */
    double[] at(double value, double height, double weight) {
        double[] sum = new double[3];
        double knee = 0.01 * height;
        double weighted = height * weight;
        for (int side = 0; side < 2; side++) {
            double room = room(side, value) - margins[side];
            if (room < Double.POSITIVE_INFINITY) {
                double at = Math.max(room, knee);
                double past = (room - at) / at;
                sum[0] += weighted * (past * past / 2 - past - StrictMath.log(at));
                sum[1] += weighted * (2 * side - 1) * (past - 1) / (at * scales[side]);
                sum[2] += weighted / (at * at * scales[side] * scales[side]);
            }
        }
        return sum;
    }

    private double room(int side, double value) {
        return (side == 0 ? limits[0] - value : value - limits[1]) / scales[side];
    }

    double margin() {
        return Math.max(margins[0], margins[1]);
    }

    void narrow(double more) {
        margins[0] += more;
        margins[1] += more;
    }

    /** Draws in each limit that the values pass, and says whether there was one. */
    boolean narrowFor(Schedule values) {
        boolean passed = false;
        for (int i = 0; i < 2; i++) {
            int side = i;
            double excess = Double.isFinite(limits[side])
                    ? values.map(value -> -room(side, value))
                            .largest(values.knots().times())
                    : 0;
            if (excess > ROUND_OFF) {
                margins[side] = 2 * (margins[side] + excess);
                passed = true;
            }
        }
        return passed;
    }
}

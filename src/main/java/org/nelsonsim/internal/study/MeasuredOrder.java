package org.nelsonsim.internal.study;

import java.util.List;
import java.util.Locale;
import org.nelsonsim.validate.OrderFit;

/**
 * An order from errors on levels with independent noise, and how it stands to the expected one.
 *
 * @param order NaN where there is none to measure
 * @param error its standard error, from the sampling and from the bend of the curve
 */
public record MeasuredOrder(double order, double error, Finding finding) {
    static final MeasuredOrder EXACT = new MeasuredOrder(Double.NaN, Double.NaN, Finding.EXACT);

    private static final int LEAST_POINTS = 3;
    private static final int MOST_POINTS = 4;

    /** Terms of higher order bend the curve by up to this much at the steps that can be afforded. */
    private static final double BEND = 0.2;

    /** The orders of the schemes are half a unit apart, or more. */
    private static final double NEAR = 0.4;

    public enum Finding {
        AS_EXPECTED,
        HIGHER,
        LOWER,
        /** The paths are the same at every step, to rounding. */
        EXACT,
        INCONCLUSIVE,
        /** The order is known well, and there is no theory to compare it with. */
        MEASURED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * The error on one level.
     *
     * @param value with its sign
     * @param trusted false if rounding or a few paths make it up
     */
    record Point(double step, double value, double standardError, boolean trusted) {
        boolean isResolved() {
            return trusted && Math.abs(value) > 4 * standardError;
        }
    }

    /**
     * Fits the finest neighbouring levels whose errors stand clear of their noise and have one sign.
     *
     * @param expected NaN if theory gives none
     * @param rough how many of the first levels have steps so long that another order there proves nothing
     */
    static MeasuredOrder of(List<Point> points, double expected, int rough) {
        for (int end = points.size(); end >= LEAST_POINTS; end--) {
            double sign = Math.signum(points.get(end - 1).value());
            int first = end;
            while (first > Math.max(0, end - MOST_POINTS)
                    && points.get(first - 1).isResolved()
                    && Math.signum(points.get(first - 1).value()) == sign) {
                first--;
            }
            if (end - first >= LEAST_POINTS) {
                MeasuredOrder fitted = fit(points.subList(first, end), expected);
                return points.subList(end, points.size()).stream().anyMatch(Point::isResolved)
                                || (first < rough && fitted.finding != Finding.AS_EXPECTED)
                        ? new MeasuredOrder(fitted.order, fitted.error, Finding.INCONCLUSIVE)
                        : fitted;
            }
        }
        return new MeasuredOrder(Double.NaN, Double.NaN, Finding.INCONCLUSIVE);
    }

    private static MeasuredOrder fit(List<Point> points, double expected) {
        OrderFit line = OrderFit.of(
                points.stream().mapToDouble(Point::step).toArray(),
                points.stream().mapToDouble(point -> Math.abs(point.value())).toArray());
        // The slope is Σ uᵢ log|eᵢ| / Σ uᵢ², with u the logarithm of the step less its mean.
        double squares = 0;
        double variance = 0;
        for (int i = 0; i < points.size(); i++) {
            double offset = (i - (points.size() - 1) / 2.0) * StrictMath.log(2);
            double scatter =
                    offset * points.get(i).standardError() / points.get(i).value();
            squares += offset * offset;
            variance += scatter * scatter;
        }
        double error = StrictMath.hypot(Math.sqrt(variance) / squares, line.standardError());
        double excess = line.order() - expected;
        Finding finding = Finding.INCONCLUSIVE;
        if (Double.isNaN(expected)) {
            finding = error < BEND / 2 ? Finding.MEASURED : finding;
        } else if (Math.abs(excess) - 3 * error > BEND) {
            finding = excess > 0 ? Finding.HIGHER : Finding.LOWER;
        } else if (Math.abs(excess) + 2 * error < NEAR) {
            finding = Finding.AS_EXPECTED;
        }
        return new MeasuredOrder(line.order(), error, finding);
    }
}

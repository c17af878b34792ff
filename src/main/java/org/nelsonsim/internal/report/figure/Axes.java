package org.nelsonsim.internal.report.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.nelsonsim.internal.numerics.Digits;

/** Axes with round ticks at any magnitude, labelled in the same way in every locale. */
final class Axes {
    /** Ticks with more digits would run into each other, or into the label. */
    private static final int MOST_DIGITS = 6;

    private Axes() {}

    /**
     * The smallest and largest finite value; on a logarithmic axis, of the positive ones.
     *
     * @param flat values that agree to this share of their size are a constant, and get 1% on each side
     */
    static double[] range(List<double[]> lists, boolean logarithmic, double flat) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : lists) {
            for (double value : values) {
                if (Math.abs(value) < 1e200 && (!logarithmic || value > 0)) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        if (!(high - low > flat * Math.abs(high))) {
            double middle = high >= low ? high : 1;
            double half = middle == 0 ? 1 : 0.01 * Math.abs(middle);
            return new double[] {middle - half, middle + half};
        }
        return new double[] {low, high};
    }

    /** {@code margin} is the fraction of the range that is added at each end. */
    static ValueAxis of(String label, double[] range, double margin, boolean logarithmic, float fontSize, int ticks) {
        ValueAxis axis = logarithmic ? logarithmic(label, range, margin, ticks) : linear(label, range, margin, ticks);
        axis.setLabelFont(Typeface.sized(fontSize));
        axis.setTickLabelFont(Typeface.sized(fontSize - 1));
        axis.setAxisLineVisible(false);
        return axis;
    }

    private static ValueAxis linear(String label, double[] range, double margin, int ticks) {
        double span = range[1] - range[0];
        double decade = Math.pow(10, Math.floor(Math.log10(span / ticks)));
        double ratio = span / ticks / decade;
        double tick = decade * (ratio < 1.4 ? 1 : ratio < 2.8 ? 2 : ratio < 7 ? 5 : 10);
        double offset = offset(range, tick);
        NumberAxis axis = new NumberAxis(
                offset == 0 ? label : label + (offset > 0 ? " − " : " + ") + Digits.brief(Math.abs(offset), 14));
        axis.setRange(range[0] - (range[0] == 0 && margin > 0.05 ? 0 : margin * span), range[1] + margin * span);
        axis.setTickUnit(new NumberTickUnit(tick, new Ticks(tick, offset)));
        return axis;
    }

    /** The round value from which the ticks of a narrow range far from 0 are counted. Any other range has 0. */
    private static double offset(double[] range, double tick) {
        double far = Math.max(Math.abs(range[0]), Math.abs(range[1]));
        if (Math.floor(Math.log10(far)) - Math.floor(Math.log10(1.001 * tick)) < MOST_DIGITS) {
            return 0;
        }
        double round = Math.pow(10, Math.ceil(Math.log10(range[1] - range[0])));
        return round * Math.rint((range[0] + range[1]) / 2 / round);
    }

    private static ValueAxis logarithmic(String label, double[] range, double margin, int ticks) {
        double decades = Math.log10(range[1] / range[0]);
        double factor = margin == 0 ? 1 : Math.pow(10, Math.max(margin, 0.03) * decades);
        LogAxis axis = new RoundLogAxis(
                label,
                decades < 1 ? new int[] {1, 2, 3, 4, 5, 6, 8} : decades < 2.5 ? new int[] {1, 2, 5} : new int[] {1},
                (int) Math.ceil(decades / (ticks + 2)));
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setRange(range[0] / factor, range[1] * factor);
        return axis;
    }

    /** Ticks at some multiples of every few powers of ten. The library's own fall on odd values over a short range. */
    private static final class RoundLogAxis extends LogAxis {
        private static final long serialVersionUID = 1;

        private final int[] multiples;
        private final int stride;

        RoundLogAxis(String label, int[] multiples, int stride) {
            super(label);
            this.multiples = multiples;
            this.stride = stride;
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            List<NumberTick> ticks = new ArrayList<>();
            for (int power = (int) Math.floor(Math.log10(getLowerBound()));
                    power <= Math.log10(getUpperBound());
                    power += stride) {
                for (int multiple : multiples) {
                    double value = multiple * Math.pow(10, power);
                    if (getRange().contains(value)) {
                        ticks.add(new NumberTick(value, Digits.brief(value, 2), anchor, TextAnchor.CENTER, 0));
                    }
                }
            }
            return ticks;
        }
    }

    private static final class Ticks extends NumberFormat {
        private static final long serialVersionUID = 1;

        private final double step;
        private final double offset;

        Ticks(double step, double offset) {
            this.step = step;
            this.offset = offset;
        }

        @Override
        public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
            return text.append(
                    Digits.brief(step * Math.rint((value - offset) / step), 7).replace('-', '−'));
        }

        @Override
        public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
            return format((double) value, text, position);
        }

        @Override
        public Number parse(String text, ParsePosition position) {
            throw new UnsupportedOperationException("Tick labels are only written.");
        }
    }
}

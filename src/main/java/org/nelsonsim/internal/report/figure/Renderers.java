package org.nelsonsim.internal.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;

/** Turns a series into what JFreeChart draws. */
final class Renderers {
    /** About the pixels across a panel. */
    private static final int COLUMNS = 300;

    private Renderers() {}

    static XYDataset dataset(Panel.Series series, boolean logarithmic) {
        double[] x = series.x();
        double[] y = series.y();
        if (series.errors().length > 0) {
            DefaultIntervalXYDataset dataset = new DefaultIntervalXYDataset();
            dataset.addSeries("", new double[][] {
                x,
                x,
                x,
                y,
                IntStream.range(0, y.length)
                        .mapToDouble(
                                i -> Math.max(y[i] - series.errors()[i], logarithmic ? y[i] / 1000 : -Double.MAX_VALUE))
                        .toArray(),
                IntStream.range(0, y.length)
                        .mapToDouble(i -> y[i] + series.errors()[i])
                        .toArray()
            });
            return dataset;
        }
        int[] shown = series.kind() == Panel.Kind.LINE && x.length > 2 * COLUMNS
                ? outline(x, y)
                : IntStream.range(0, x.length).toArray();
        DefaultXYDataset dataset = new DefaultXYDataset();
        dataset.addSeries("", new double[][] {
            Arrays.stream(shown).mapToDouble(i -> x[i]).toArray(),
            Arrays.stream(shown)
                    .mapToDouble(i -> Math.abs(y[i]) < 1e200 ? y[i] : Double.NaN)
                    .toArray()
        });
        return dataset;
    }

    /** The first, lowest, highest and last point of each column, so that no pulse is thinned away. */
    static int[] outline(double[] x, double[] y) {
        BitSet kept = new BitSet();
        double width = Math.abs(x[x.length - 1] - x[0]) / COLUMNS;
        for (int first = 0, last = 0; first < x.length; first = ++last) {
            int lowest = first;
            int highest = first;
            while (last + 1 < x.length && Math.abs(x[last + 1] - x[first]) <= width) {
                last++;
                if (x[last] == x[last - 1] && x.length < 50_000) {
                    // Both ends of a jump, so that it stays upright.
                    kept.set(last - 1, last + 1);
                }
                lowest = y[last] < y[lowest] ? last : lowest;
                highest = y[last] > y[highest] ? last : highest;
            }
            IntStream.of(first, lowest, highest, last).forEach(kept::set);
        }
        return kept.stream().toArray();
    }

    static XYItemRenderer renderer(Panel.Series series) {
        Ink ink = series.ink();
        XYItemRenderer renderer;
        if (series.kind() == Panel.Kind.AREA) {
            renderer = new XYAreaRenderer();
        } else if (series.errors().length > 0) {
            XYErrorRenderer bars = new XYErrorRenderer();
            bars.setDrawXError(false);
            bars.setErrorStroke(new BasicStroke(1));
            renderer = bars;
        } else {
            boolean line = series.kind() == Panel.Kind.LINE && series.x().length > 1;
            XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(line, !line);
            lines.setDrawSeriesLineAsPath(true);
            lines.setDrawOutlines(false);
            renderer = lines;
        }
        renderer.setSeriesPaint(0, paint(series));
        renderer.setSeriesStroke(0, stroke(ink));
        renderer.setSeriesShape(0, shape(ink));
        return renderer;
    }

    static LegendItem legend(Panel.Series series) {
        boolean line = series.kind() == Panel.Kind.LINE;
        Shape shape = series.kind() == Panel.Kind.AREA ? new Rectangle2D.Double(-6, -5, 12, 10) : shape(series.ink());
        return line
                ? new LegendItem(
                        series.label(),
                        null,
                        null,
                        null,
                        new Line2D.Double(-14, 0, 14, 0),
                        stroke(series.ink()),
                        paint(series))
                : new LegendItem(series.label(), null, null, null, shape, paint(series));
    }

    private static Color paint(Panel.Series series) {
        return new Color(
                (series.kind() == Panel.Kind.AREA ? 0xa0 : 0xff) << 24
                        | series.ink().color(),
                true);
    }

    static Stroke stroke(Ink ink) {
        float[] pattern = switch (ink.dash()) {
            case SOLID -> null;
            case DASHED -> new float[] {7, 5};
            case DOTTED -> new float[] {2, 3};
            case DASH_DOTTED -> new float[] {8, 3, 2, 3};
        };
        return new BasicStroke(ink.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, pattern, 0);
    }

    /** A thick ink has larger symbols, which show from under others at the same place. */
    private static Shape shape(Ink ink) {
        double scale = ink.width() > 2 ? 1.8 : 1;
        return AffineTransform.getScaleInstance(scale, scale).createTransformedShape(shape(ink.symbol()));
    }

    private static Shape shape(Ink.Symbol symbol) {
        return switch (symbol) {
            case CIRCLE -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
            case SQUARE -> new Rectangle2D.Double(-3, -3, 6, 6);
            case TRIANGLE -> new Polygon(new int[] {-5, 5, 0}, new int[] {4, 4, -5}, 3);
            case DIAMOND -> new Polygon(new int[] {-4, 0, 4, 0}, new int[] {0, 5, 0, -5}, 4);
        };
    }

    /** A shade as an image, with a pixel for each value. */
    static BufferedImage image(Panel.Shade shade) {
        double[][] columns = shade.columns();
        BufferedImage image = new BufferedImage(columns.length, columns[0].length, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < columns.length; x++) {
            for (int y = 0; y < columns[x].length; y++) {
                double level = Math.max(-1, Math.min(1, columns[x][y] / shade.peak()));
                int full = level < 0 ? Ink.VERMILION.color() : 0x2e93d1;
                int color = 0;
                for (int shift = 0; shift < 24; shift += 8) {
                    color |= (int) Math.round(255 + Math.abs(level) * ((full >> shift & 0xff) - 255)) << shift;
                }
                image.setRGB(x, columns[x].length - 1 - y, color);
            }
        }
        return image;
    }
}

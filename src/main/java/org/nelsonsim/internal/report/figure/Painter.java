package org.nelsonsim.internal.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.block.BlockParams;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.nelsonsim.internal.numerics.Digits;

/** Lays a figure out, and paints it on any surface. */
final class Painter {
    static final int WIDTH = 960;

    private static final int ROW_HEIGHT = 300;
    private static final int TITLE_HEIGHT = 24;
    private static final int LEGEND_LINE = 19;

    private final Figure figure;
    private final LegendItemCollection legend = new LegendItemCollection();
    private final int legendHeight;
    private final List<XYPlot> plots = new ArrayList<>();

    Painter(Figure figure) {
        this.figure = figure;
        Set<String> labels = new HashSet<>(Set.of(""));
        int length = 0;
        for (Panel panel : figure.panels()) {
            plots.add(plot(panel, figure.sharedRange() ? figure.panels() : List.of(panel), false));
            for (Panel.Series series : panel.series) {
                if (labels.add(series.label())) {
                    legend.add(Renderers.legend(series));
                    length += 50 + 7 * series.label().length();
                }
            }
        }
        legendHeight = length == 0 ? 0 : 8 + LEGEND_LINE * (1 + length / (WIDTH - 160));
    }

    int height() {
        return (figure.panels().size() + figure.columns() - 1) / figure.columns() * ROW_HEIGHT + legendHeight;
    }

    /** The same plots, laid out for a phone. */
    Column column() {
        Column column = new Column(
                IntStream.range(0, legend.getItemCount()).mapToObj(legend::get).toList());
        for (int i = 0; i < plots.size(); i++) {
            Panel panel = figure.panels().get(i);
            column.add(panel.title, plots.get(i));
            panel.inset().ifPresent(inset -> {
                XYPlot plot = plot(inset, List.of(inset), false);
                if (inset.horizontal.isEmpty()) {
                    // The axis may have an offset for its label.
                    plot.getDomainAxis()
                            .setLabel(panel.horizontal + plot.getDomainAxis().getLabel());
                }
                column.add(inset.title, plot);
            });
        }
        return column;
    }

    static void clear(Graphics2D graphics, int width, int height) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
    }

    void paint(Graphics2D graphics) {
        clear(graphics, WIDTH, height());
        double width = (double) WIDTH / figure.columns();
        for (int i = 0; i < plots.size(); i++) {
            int row = i / figure.columns();
            Rectangle2D area = new Rectangle2D.Double(
                    i % figure.columns() * width, row * ROW_HEIGHT + TITLE_HEIGHT, width, ROW_HEIGHT - TITLE_HEIGHT);
            Panel panel = figure.panels().get(i);
            graphics.setFont(Typeface.sized(14));
            graphics.setColor(Color.BLACK);
            TextUtils.drawAlignedString(
                    panel.title,
                    graphics,
                    (float) area.getCenterX() + 30,
                    (float) area.getY() - 3,
                    TextAnchor.BASELINE_CENTER);
            plots.get(i).draw(graphics, area, null, null, null);
            Panel.Inset inset = panel.inset;
            if (inset != null) {
                Rectangle2D small = new Rectangle2D.Double(
                        area.getX() + 80 + inset.left() * (width - 100),
                        area.getY() + inset.top() * (area.getHeight() - 50),
                        0.41 * (width - 100),
                        120);
                plot(inset.panel(), List.of(inset.panel()), true).draw(graphics, small, null, null, null);
            }
        }
        if (legendHeight > 0) {
            paintLegend(graphics);
        }
    }

    private void paintLegend(Graphics2D graphics) {
        LegendTitle title = new LegendTitle(() -> legend);
        title.setItemFont(Typeface.sized(12));
        title.setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        title.setPosition(RectangleEdge.BOTTOM);
        Size2D size = title.arrange(graphics, new RectangleConstraint(new Range(0, WIDTH - 20), new Range(0, 1000)));
        title.draw(
                graphics,
                new Rectangle2D.Double((WIDTH - size.width) / 2, height() - legendHeight, size.width, size.height),
                new BlockParams());
    }

    /** The vertical range covers all of {@code peers}. */
    private static XYPlot plot(Panel panel, List<Panel> peers, boolean small) {
        List<double[]> across =
                new ArrayList<>(panel.series.stream().map(Panel.Series::x).toList());
        List<double[]> up = new ArrayList<>(peers.stream()
                .flatMap(peer -> peer.series.stream())
                .map(Panel.Series::y)
                .toList());
        List<double[]> bars = new ArrayList<>();
        Panel.Shade shade = panel.shade;
        if (shade != null) {
            across = List.of(new double[] {shade.left(), shade.right()});
            up = List.of(new double[] {shade.bottom(), shade.top()});
        }
        boolean dotted = panel.series.stream().anyMatch(series -> series.kind() == Panel.Kind.POINTS);
        peers.stream()
                .flatMap(peer -> peer.series.stream())
                .filter(series -> series.errors().length > 0 && !panel.logVertical && shade == null)
                .forEach(series -> bars.add(IntStream.range(0, 2 * series.y().length)
                        .mapToDouble(i -> series.y()[i / 2] + (i % 2 * 2 - 1) * series.errors()[i / 2])
                        .toArray()));
        bars.addAll(up);
        double[] vertical =
                Axes.range(panel.span.length > 0 ? List.of(panel.span) : bars, panel.logVertical, panel.flat);
        vertical[1] += panel.headroom * (vertical[1] - vertical[0]);
        XYPlot plot = shade == null ? new XYPlot() : new ShadedPlot(shade);
        plot.setDomainAxis(Axes.of(
                panel.horizontal,
                Axes.range(across, panel.logHorizontal, Digits.ROUND_OFF),
                dotted ? 0.02 : 0,
                panel.logHorizontal,
                small ? 10 : 12,
                small ? 3 : 5));
        plot.setRangeAxis(Axes.of(
                panel.vertical, vertical, shade == null ? 0.06 : 0, panel.logVertical, small ? 10 : 12, small ? 2 : 5));
        for (int i = 0; i < panel.series.size(); i++) {
            plot.setDataset(i, Renderers.dataset(panel.series.get(i), panel.logVertical));
            plot.setRenderer(i, Renderers.renderer(panel.series.get(i)));
        }

        panel.marks.forEach(mark -> plot.addDomainMarker(
                marker(mark, plot.getDomainAxis().getRange().getCentralValue()), Layer.BACKGROUND));
        WordAxis.apply(panel, plot);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(shade == null && !small);
        plot.setRangeGridlinePaint(new Color(0xe4e4e4));
        plot.setRangeGridlineStroke(new BasicStroke(0.7f));
        plot.setOutlinePaint(Color.DARK_GRAY);
        plot.setInsets(small ? RectangleInsets.ZERO_INSETS : new RectangleInsets(4, 4, 6, 18));
        if (!small) {
            AxisSpace space = new AxisSpace();
            space.setLeft(76);
            plot.setFixedRangeAxisSpace(space);
        }
        return plot;
    }

    private static Marker marker(Panel.Mark mark, double middle) {
        boolean line = mark.from() == mark.to();
        Marker marker = line
                ? new ValueMarker(mark.from(), Color.BLACK, Renderers.stroke(Ink.BLACK.dotted()))
                : new IntervalMarker(mark.from(), mark.to(), new Color(0xe6e6e6));
        marker.setOutlinePaint(null);
        marker.setLabel(mark.label());
        marker.setLabelFont(Typeface.sized(11));
        marker.setLabelBackgroundColor(new Color(0, true));
        boolean left = mark.from() < middle;
        marker.setLabelAnchor(line ? left ? RectangleAnchor.RIGHT : RectangleAnchor.LEFT : RectangleAnchor.BOTTOM_LEFT);
        marker.setLabelTextAnchor(
                line ? left ? TextAnchor.CENTER_LEFT : TextAnchor.CENTER_RIGHT : TextAnchor.BOTTOM_LEFT);
        return marker;
    }
}

package org.nelsonsim.internal.report.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** A figure for a phone: its panels and insets one under another, over the legend. */
final class Column {
    /** A little under the text of a screen of 390 pixels, so that no label shrinks there. */
    static final int WIDTH = 350;

    private static final int PLOT_HEIGHT = 260;
    private static final int TITLE_LINE = 18;
    private static final Font TITLE = Typeface.sized(13);

    private record Row(List<String> title, XYPlot plot) {}

    private final List<Row> rows = new ArrayList<>();
    private final Legend legend;

    Column(List<LegendItem> items) {
        legend = new Legend(items, WIDTH);
    }

    void add(String title, XYPlot plot) {
        rows.add(new Row(Legend.wrapped(title, TITLE, WIDTH - 30), plot));
    }

    int height() {
        return legend.height()
                + rows.stream()
                        .mapToInt(row -> TITLE_LINE * row.title().size() + 4 + PLOT_HEIGHT)
                        .sum();
    }

    void paint(Graphics2D graphics) {
        Painter.clear(graphics, WIDTH, height());
        int top = 0;
        for (Row row : rows) {
            graphics.setFont(TITLE);
            graphics.setColor(Color.BLACK);
            for (String line : row.title()) {
                top += TITLE_LINE;
                TextUtils.drawAlignedString(line, graphics, WIDTH / 2f + 10, top, TextAnchor.BASELINE_CENTER);
            }
            row.plot().draw(graphics, new Rectangle2D.Double(0, top + 4, WIDTH, PLOT_HEIGHT), null, null, null);
            top += 4 + PLOT_HEIGHT;
        }
        legend.paint(graphics, top);
    }
}

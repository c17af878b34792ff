package org.nelsonsim.internal.report.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.LegendItem;

/** The legend of a narrow figure: one entry under another, with long labels wrapped. */
final class Legend {
    private static final int LINE = 18;
    private static final int INDENT = 44;
    private static final Font FONT = Typeface.sized(12);
    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    private record Entry(LegendItem item, List<String> lines) {}

    private final List<Entry> entries = new ArrayList<>();

    Legend(List<LegendItem> items, int width) {
        items.forEach(item -> entries.add(new Entry(item, wrapped(item.getLabel(), FONT, width - INDENT - 6))));
    }

    /** Breaks at spaces, or within a word that is longer than a line. */
    static List<String> wrapped(String text, Font font, int width) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (!rest.isEmpty()) {
            int end = Math.min(rest.length(), width);
            while (end > 1 && font.getStringBounds(rest, 0, end, MEASURE).getWidth() > width) {
                int space = rest.lastIndexOf(' ', end - 1);
                end = space > 0 ? space : end - 1;
            }
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        return lines;
    }

    int height() {
        return LINE * entries.stream().mapToInt(entry -> entry.lines().size()).sum() + 6;
    }

    void paint(Graphics2D graphics, int top) {
        graphics.setFont(FONT);
        int baseline = top + 13;
        for (Entry entry : entries) {
            LegendItem item = entry.item();
            Shape symbol = AffineTransform.getTranslateInstance(INDENT / 2.0, baseline - 4)
                    .createTransformedShape(item.isLineVisible() ? item.getLine() : item.getShape());
            if (item.isLineVisible()) {
                graphics.setPaint(item.getLinePaint());
                graphics.setStroke(item.getLineStroke());
                graphics.draw(symbol);
            } else {
                graphics.setPaint(item.getFillPaint());
                graphics.fill(symbol);
            }
            graphics.setColor(Color.BLACK);
            for (String line : entry.lines()) {
                graphics.drawString(line, INDENT, baseline);
                baseline += LINE;
            }
        }
    }
}

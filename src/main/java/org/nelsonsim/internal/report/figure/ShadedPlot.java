package org.nelsonsim.internal.report.figure;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** A plot with a shade at the shade's own coordinates. The library would stretch it over whatever the axes span. */
final class ShadedPlot extends XYPlot {
    private static final long serialVersionUID = 1;

    private final transient Panel.Shade shade;
    private final transient BufferedImage image;

    ShadedPlot(Panel.Shade shade) {
        this.shade = shade;
        image = Renderers.image(shade);
    }

    @Override
    public void drawBackgroundImage(Graphics2D graphics, Rectangle2D area) {
        double left = getDomainAxis().valueToJava2D(shade.left(), area, RectangleEdge.BOTTOM);
        double right = getDomainAxis().valueToJava2D(shade.right(), area, RectangleEdge.BOTTOM);
        double top = getRangeAxis().valueToJava2D(shade.top(), area, RectangleEdge.LEFT);
        double bottom = getRangeAxis().valueToJava2D(shade.bottom(), area, RectangleEdge.LEFT);
        if (!(right > left && bottom > top)) {
            return;
        }
        double width = (right - left) / Math.max(1, image.getWidth() - 1);
        double height = (bottom - top) / Math.max(1, image.getHeight() - 1);
        Graphics2D placed = (Graphics2D) graphics.create();
        placed.clip(area.createIntersection(new Rectangle2D.Double(left, top, right - left, bottom - top)));
        // Each value lies at the centre of its pixel, so half of each outer pixel is cut off.
        placed.translate(left - width / 2, top - height / 2);
        placed.scale(width, height);
        placed.drawImage(image, 0, 0, null);
        placed.dispose();
    }
}

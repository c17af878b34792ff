package org.nelsonsim.internal.report.figure;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Base64;

/** A figure as the bytes of its two files. */
public record Drawing(byte[] png, byte[] svg) {

    public static Drawing of(Figure figure) {
        Painter painter = new Painter(figure);
        return new Drawing(Png.of(raster(painter)), svg(painter));
    }

    /** For a page: the SVG, which is sharp on any screen, unless many points have made it large. */
    public String dataAddress() {
        boolean small = svg.length < 300_000;
        return "data:image/" + (small ? "svg+xml" : "png") + ";base64,"
                + Base64.getEncoder().encodeToString(small ? svg : png);
    }

    static BufferedImage raster(Painter painter) {
        BufferedImage image = new BufferedImage(Painter.WIDTH, painter.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        painter.paint(graphics);
        graphics.dispose();
        return image;
    }

    private static byte[] svg(Painter painter) {
        SvgText text = new SvgText(Painter.WIDTH, painter.height());
        painter.paint(new SvgGraphics(text));
        return text.finished();
    }
}

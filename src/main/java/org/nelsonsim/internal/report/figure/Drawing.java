package org.nelsonsim.internal.report.figure;

import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.function.Consumer;

/**
 * A figure as the bytes of its two files.
 *
 * @param narrowAddress the picture for a phone, as a data URL
 */
public record Drawing(byte[] png, byte[] svg, String narrowAddress) {
    /** A page shows the SVG, which is sharp on any screen, unless many points have made it this large. */
    private static final int LARGE = 300_000;

    public static Drawing of(Figure figure) {
        Painter painter = new Painter(figure);
        IdentityHashMap<Image, String> shades = new IdentityHashMap<>();
        byte[] png = Png.of(raster(painter));
        byte[] svg = svg(new SvgText(Painter.WIDTH, painter.height()), painter::paint, shades);
        Column column = painter.column();
        byte[] narrow = svg(new SvgText(Column.WIDTH, column.height()).coarse(1.5), column::paint, shades);
        return new Drawing(
                png,
                svg,
                narrow.length < LARGE
                        ? address("svg+xml", narrow)
                        : address("png", Png.of(raster(Column.WIDTH, column.height(), column::paint))));
    }

    /** Whether {@link #dataAddress} holds the SVG. */
    public boolean showsSvg() {
        return svg.length < LARGE;
    }

    /** The picture for a page, as a data URL. */
    public String dataAddress() {
        return showsSvg() ? address("svg+xml", svg) : address("png", png);
    }

    private static String address(String format, byte[] bytes) {
        return "data:image/" + format + ";base64," + Base64.getEncoder().encodeToString(bytes);
    }

    static BufferedImage raster(Painter painter) {
        return raster(Painter.WIDTH, painter.height(), painter::paint);
    }

    private static BufferedImage raster(int width, int height, Consumer<Graphics2D> paint) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        paint.accept(graphics);
        graphics.dispose();
        return image;
    }

    private static byte[] svg(SvgText text, Consumer<Graphics2D> paint, IdentityHashMap<Image, String> shades) {
        paint.accept(new SvgGraphics(text, shades));
        return text.finished();
    }
}

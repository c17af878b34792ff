package org.nelsonsim.internal.report.figure;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import java.util.Base64;
import java.util.IdentityHashMap;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/**
 * A surface that writes SVG as it is painted on, in plain colours and in the one typeface. Batik's own builds a DOM and
 * formats each number with {@code DecimalFormat}, which takes half of a figure's time.
 */
final class SvgGraphics extends AbstractGraphics2D {
    private final SvgText svg;

    /** Measures text. */
    private final Graphics2D raster;

    /** The images as they were encoded, for another layout of the same figure. */
    private final IdentityHashMap<Image, String> images;

    SvgGraphics(SvgText svg, IdentityHashMap<Image, String> images) {
        super(false);
        gc = new GraphicContext();
        this.svg = svg;
        this.images = images;
        raster = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    }

    private SvgGraphics(SvgGraphics parent) {
        super(parent);
        svg = parent.svg;
        images = parent.images;
        raster = parent.raster;
    }

    private SvgText element(String name) {
        AffineTransform transform = getTransform();
        Shape clip = getClip();
        return svg.element(name, clip == null ? null : transform.createTransformedShape(clip), transform);
    }

    private double opacity() {
        return ((AlphaComposite) getComposite()).getAlpha();
    }

    @Override
    public void draw(Shape shape) {
        element("path")
                .attribute("fill", "none")
                .color("stroke", (Color) getPaint(), opacity())
                .stroke((BasicStroke) getStroke())
                .line(shape)
                .add("/>\n");
    }

    @Override
    public void fill(Shape shape) {
        element("path").color("fill", (Color) getPaint(), opacity()).path(shape).add("/>\n");
    }

    @Override
    public void drawString(String words, float x, float y) {
        element("text")
                .attribute("x", x)
                .attribute("y", y)
                .attribute("font-size", getFont().getSize2D())
                .color("fill", (Color) getPaint(), opacity())
                .add(" xml:space=\"preserve\">")
                .words(words)
                .add("</text>\n");
    }

    @Override
    public void drawString(AttributedCharacterIterator words, float x, float y) {
        fill(new TextLayout(words, getFontRenderContext()).getOutline(AffineTransform.getTranslateInstance(x, y)));
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        return drawImage(image, x, y, image.getWidth(observer), image.getHeight(observer), observer);
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        String png =
                images.computeIfAbsent(image, key -> Base64.getEncoder().encodeToString(Png.of((BufferedImage) key)));
        element("image")
                .attribute("x", x)
                .attribute("y", y)
                .attribute("width", width)
                .attribute("height", height)
                .attribute("preserveAspectRatio", "none")
                .attribute("xlink:href", "data:image/png;base64," + png)
                .add("/>\n");
        return true;
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return raster.getFontMetrics(font);
    }

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        return raster.getDeviceConfiguration();
    }

    @Override
    public Graphics create() {
        return new SvgGraphics(this);
    }

    @Override
    public void dispose() {
        // It holds nothing but memory.
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw new UnsupportedOperationException("No figure has a rendered image.");
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw new UnsupportedOperationException("No figure has a renderable image.");
    }

    @Override
    public void setXORMode(Color color) {
        throw new UnsupportedOperationException("SVG has no XOR mode.");
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int right, int down) {
        throw new UnsupportedOperationException("SVG has no pixels to copy.");
    }
}

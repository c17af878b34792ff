package org.nelsonsim.internal.report.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;

/** A figure as the bytes of its two files. */
public record Drawing(byte[] png, byte[] svg) {

    public static Drawing of(Figure figure) {
        Painter painter = new Painter(figure);
        return new Drawing(png(raster(painter)), svg(painter));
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

    private static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    private static byte[] svg(Painter painter) {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setImageHandler(new EmbeddedImages());
            context.setComment(null);
            context.setPrecision(2);
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(Painter.WIDTH, painter.height()));
            painter.paint(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + Painter.WIDTH + " " + painter.height());
            StringWriter text = new StringWriter();
            graphics.stream(root, text, true, false);
            // With no document type, no reader goes to the network for its definition.
            return text.toString()
                    .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
                    .replace("font-family:'DejaVu Sans'", "font-family:'DejaVu Sans',Verdana,sans-serif")
                    .getBytes(StandardCharsets.UTF_8);
        } catch (IOException | ParserConfigurationException failure) {
            throw new IllegalStateException("a figure cannot be written as SVG", failure);
        }
    }

    /** Batik's own handler needs its codecs, a further library. */
    private static final class EmbeddedImages extends DefaultImageHandler {
        @Override
        protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
            element.setAttributeNS(
                    XLINK_NAMESPACE_URI,
                    XLINK_HREF_QNAME,
                    "data:image/png;base64," + Base64.getEncoder().encodeToString(png((BufferedImage) image)));
        }
    }
}

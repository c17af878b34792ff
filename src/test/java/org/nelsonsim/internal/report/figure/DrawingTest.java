package org.nelsonsim.internal.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class DrawingTest {
    @Test
    void aPngReadsBackPixelForPixel() throws IOException {
        int[] pixels = new SplittableRandom(1)
                .ints(301 * 97)
                .map(color -> color | 0xff000000)
                .toArray();
        BufferedImage image = new BufferedImage(301, 97, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 301, 97, pixels, 0, 301);

        BufferedImage read = ImageIO.read(new ByteArrayInputStream(Png.of(image)));

        assertThat(read.getRGB(0, 0, 301, 97, null, 0, 301)).isEqualTo(pixels);
    }

    @Test
    void anSvgKeepsTextAsTextAndALineWithItsColourAndClip() throws Exception {
        SvgText text = new SvgText(100, 50);
        SvgGraphics graphics = new SvgGraphics(text, new IdentityHashMap<>());
        graphics.drawString("<b> & κ\u0001", 1, 2);
        graphics.clipRect(0, 0, 20, 10);
        graphics.setColor(new Color(0x800072b2, true));
        graphics.draw(new Line2D.Double(-0.054, -0.001, 12.999, 7.5));

        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(text.finished()));

        assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo("<b> & κ ");
        Element line = (Element) svg.getElementsByTagName("path").item(1);
        assertThat(line.getAttribute("d")).isEqualTo("M-0.05 0L13 7.50");
        assertThat(line.getAttribute("stroke")).isEqualTo("#0072b2");
        assertThat(line.getAttribute("stroke-opacity")).isEqualTo("0.50");
        assertThat(((Element) line.getParentNode()).getAttribute("clip-path")).isEqualTo("url(#clip1)");
    }
}

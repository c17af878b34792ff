package org.nelsonsim.internal.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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

    private static String svg(Panel panel) {
        return new String(Drawing.of(Figure.row("a", "", "", List.of(panel))).svg(), StandardCharsets.UTF_8);
    }

    private static Panel line(double from, double to) {
        return new Panel("", "t", "x (mm)").line("", Ink.BLUE, new double[] {0, 1}, new double[] {from, to});
    }

    @Test
    void aNarrowRangeFarFromZeroFillsItsAxis() {
        assertThat(svg(line(1000, 1000.05))).contains(">1000.02<");
        assertThat(svg(line(2, 2.00002))).contains(">5e−6<", ">1.5e−5<");
        assertThat(Axes.of("x (mm)", new double[] {2, 2.00002}, 0, false, 12, 5).getLabel())
                .isEqualTo("x (mm) − 2");
        assertThat(Axes.of("x", new double[] {-1e9 - 0.02, -1e9 + 0.02}, 0, false, 12, 5)
                        .getLabel())
                .isEqualTo("x + 1e9");
    }

    @Test
    void roundOffAndASolversErrorAreDrawnFlat() {
        assertThat(svg(line(2, 2 + 1e-14))).contains(">2.01<");
        assertThat(svg(line(2, 2 + 1e-6).magnitude())).contains(">2.01<");
    }

    @Test
    void aShadeStaysAtItsCoordinatesOnAWiderAxis() {
        Panel.Shade full = new Panel.Shade(0, 1, 0, 1, new double[][] {{1, 1}, {1, 1}}, 1);

        assertThat((double) shadedRows(new Panel("", "", "").shade(full).spanning(0, 4)))
                .isCloseTo(shadedRows(new Panel("", "", "").shade(full)) / 4.0, within(2.0));
    }

    private static long shadedRows(Panel panel) {
        BufferedImage image = Drawing.raster(new Painter(Figure.row("a", "", "", List.of(panel))));
        return IntStream.range(0, image.getHeight())
                .filter(y -> image.getRGB(400, y) == 0xff2e93d1)
                .count();
    }

    @Test
    void aPhonesPictureKeepsItsTurnedLabelAsTextAndTheCornersOfFilledShapes() {
        String address =
                Drawing.of(Figure.row("a", "", "", List.of(line(0, 1)))).narrowAddress();
        SvgText text = new SvgText(10, 10).coarse(1.5);
        new SvgGraphics(text, new IdentityHashMap<>()).fill(new Rectangle2D.Double(0, 0, 1, 5));

        assertThat(new String(Base64.getDecoder().decode(address.split(",", 2)[1]), StandardCharsets.UTF_8))
                .contains(">x (mm)</text>");
        assertThat(new String(text.finished(), StandardCharsets.UTF_8)).contains("M0 0L1 0L1 5L0 5");
    }
}

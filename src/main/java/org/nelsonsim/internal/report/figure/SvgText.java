package org.nelsonsim.internal.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Digits;

/** The text of an SVG file, as far as it is written. Lengths are kept to a hundredth of a pixel. */
final class SvgText {
    /** The command and the number of points, by the constants of {@link PathIterator}. */
    private static final String COMMANDS = "MLQCZ";

    private static final int[] POINTS = {1, 1, 2, 3, 0};
    private static final String[] CAPS = {"butt", "round", "square"};
    private static final String[] JOINS = {"miter", "round", "bevel"};

    private final StringBuilder text = new StringBuilder();
    private String clip = "";
    private int clips;
    private double grain;

    SvgText(int width, int height) {
        add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"")
                .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink")
                .attribute("width", width)
                .attribute("height", height)
                .attribute("viewBox", "0 0 " + width + " " + height)
                .attribute("font-family", "'DejaVu Sans',Verdana,sans-serif")
                .attribute("text-rendering", "geometricPrecision")
                .add(">\n<g>\n");
    }

    /** Makes the file smaller: a line leaves out each point that is closer than this to the last one kept. */
    SvgText coarse(double pixels) {
        grain = pixels;
        return this;
    }

    /** Opens an element, within a clip in the picture's own coordinates if there is one. */
    SvgText element(String name, @Nullable Shape within, AffineTransform transform) {
        String outline = within == null ? "" : outline(within, 0);
        if (!outline.equals(clip)) {
            clip = outline;
            add("</g>\n");
            if (within == null) {
                add("<g>\n");
            } else {
                String id = "clip" + ++clips;
                add("<clipPath").attribute("id", id).add("><path").attribute("d", outline);
                add("/></clipPath>\n<g")
                        .attribute("clip-path", "url(#" + id + ")")
                        .add(">\n");
            }
        }
        add("<").add(name);
        if (!transform.isIdentity()) {
            double[] matrix = new double[6];
            transform.getMatrix(matrix);
            add(" transform=\"matrix(");
            for (int i = 0; i < matrix.length; i++) {
                add(Digits.brief(matrix[i])).add(i < matrix.length - 1 ? " " : ")\"");
            }
        }
        return this;
    }

    SvgText add(String markup) {
        text.append(markup);
        return this;
    }

    /** Text that stays text. XML cannot hold control characters. */
    SvgText words(String words) {
        for (int i = 0; i < words.length(); i++) {
            char letter = words.charAt(i);
            switch (letter) {
                case '&' -> add("&amp;");
                case '<' -> add("&lt;");
                case '>' -> add("&gt;");
                default -> text.append(letter < ' ' || letter >= 0xfffe ? ' ' : letter);
            }
        }
        return this;
    }

    SvgText attribute(String name, String markup) {
        return add(" ").add(name).add("=\"").add(markup).add("\"");
    }

    SvgText attribute(String name, double value) {
        return attribute(name, number(new StringBuilder(), value).toString());
    }

    /** {@code part} is "fill" or "stroke". */
    SvgText color(String part, Color color, double opacity) {
        attribute(part, "#" + Integer.toHexString(color.getRGB() | 0xff000000).substring(2));
        return opacity < 1 || color.getAlpha() < 255
                ? attribute(part + "-opacity", opacity * color.getAlpha() / 255)
                : this;
    }

    SvgText stroke(BasicStroke stroke) {
        attribute("stroke-width", stroke.getLineWidth())
                .attribute("stroke-linecap", CAPS[stroke.getEndCap()])
                .attribute("stroke-linejoin", JOINS[stroke.getLineJoin()]);
        float[] dashes = stroke.getDashArray();
        if (dashes == null) {
            return this;
        }
        StringBuilder lengths = new StringBuilder();
        for (float dash : dashes) {
            number(lengths, dash).append(' ');
        }
        return attribute("stroke-dasharray", lengths.toString().strip());
    }

    /** A filled shape keeps every corner, however coarse the lines are. */
    SvgText path(Shape shape) {
        return attribute("d", outline(shape, 0));
    }

    SvgText line(Shape shape) {
        return attribute("d", outline(shape, grain));
    }

    private static String outline(Shape shape, double grain) {
        StringBuilder outline = new StringBuilder();
        double[] coordinates = new double[6];
        double[] following = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); ) {
            int segment = path.currentSegment(coordinates);
            path.next();
            if (segment == PathIterator.SEG_LINETO
                    && Point2D.distanceSq(x, y, coordinates[0], coordinates[1]) < grain * grain
                    && !path.isDone()
                    && path.currentSegment(following) == PathIterator.SEG_LINETO) {
                continue;
            }
            x = coordinates[0];
            y = coordinates[1];
            outline.append(COMMANDS.charAt(segment));
            for (int i = 0; i < 2 * POINTS[segment]; i++) {
                number(i == 0 ? outline : outline.append(' '), coordinates[i]);
            }
        }
        return outline.toString();
    }

    private static StringBuilder number(StringBuilder text, double value) {
        long hundredths = Math.round(100 * Math.abs(value));
        if (value < 0 && hundredths > 0) {
            text.append('-');
        }
        text.append(hundredths / 100);
        int fraction = (int) (hundredths % 100);
        return fraction == 0
                ? text
                : text.append('.').append((char) ('0' + fraction / 10)).append((char) ('0' + fraction % 10));
    }

    byte[] finished() {
        return (text + "</g>\n</svg>\n").getBytes(StandardCharsets.UTF_8);
    }
}

package org.nelsonsim.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Drawing;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.text.Resources;
import org.nelsonsim.validate.Outcome;

/** One self-contained HTML page. Every text that it is given stays text. */
public final class Page implements Content {
    /** A longer text gets room, or a wide table would squeeze it to a word a line. */
    private static final int SHORT_CELL = 60;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
        element("h1", title);
    }

    /** The verdict and its reason, with the findings behind it. */
    public Page verdict(Outcome outcome, String reason, List<String> findings) {
        body.append("<section class=\"verdict ")
                .append(outcome)
                .append("\">\n<p><strong>")
                .append(outcome.name())
                .append("</strong> ")
                .append(escaped(reason))
                .append("</p>\n");
        findings.forEach(this::paragraph);
        body.append("</section>\n");
        return this;
    }

    public Page heading(String text) {
        return element("h2", text);
    }

    public Page paragraph(String text) {
        return element("p", text);
    }

    Page link(String text, String address) {
        body.append("<p><a href=\"")
                .append(escaped(address))
                .append("\">")
                .append(escaped(text))
                .append("</a></p>\n");
        return this;
    }

    public Page facts(Map<String, String> facts) {
        body.append("<dl>\n");
        facts.forEach((label, value) -> element("dt", label).element("dd", value));
        body.append("</dl>\n");
        return this;
    }

    /** Outcomes are coloured, and numbers rounded. */
    public Page table(List<String> header, List<List<Object>> rows) {
        body.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        header.forEach(name -> element("th", name));
        body.append("</tr></thead>\n<tbody>\n");
        for (List<Object> row : rows) {
            body.append("<tr>");
            for (Object cell : row) {
                if (cell instanceof Double number) {
                    body.append("<td class=\"number\">")
                            .append(number.isNaN() ? "" : Digits.brief(number))
                            .append("</td>");
                } else if (cell instanceof Outcome outcome) {
                    body.append("<td class=\"")
                            .append(outcome)
                            .append("\">")
                            .append(outcome)
                            .append("</td>");
                } else if (cell.toString().length() > SHORT_CELL) {
                    body.append("<td class=\"prose\">")
                            .append(escaped(cell.toString()))
                            .append("</td>");
                } else {
                    element("td", cell.toString());
                }
            }
            body.append("</tr>\n");
        }
        body.append("</tbody></table></div>\n");
        return this;
    }

    /** Embeds each figure under its title, and adds its PNG and SVG to {@code files}. */
    public Page figures(List<Figure> figures, Map<String, Content> files) {
        return figures(figures, new Drawings(), files);
    }

    /** The same, where some may be drawn already. */
    Page figures(List<Figure> figures, Drawings earlier, Map<String, Content> files) {
        List<Drawing> drawings = figures.parallelStream().map(earlier::of).toList();
        for (int i = 0; i < figures.size(); i++) {
            figure(figures.get(i), drawings.get(i), files);
        }
        return this;
    }

    private void figure(Figure figure, Drawing drawing, Map<String, Content> files) {
        files.put("figures/" + figure.name() + ".png", Content.of(drawing.png()));
        files.put("figures/" + figure.name() + ".svg", Content.of(drawing.svg()));
        heading(figure.title());
        body.append("<figure><img alt=\"")
                .append(escaped(figure.title()))
                .append("\" src=\"")
                .append(drawing.dataAddress())
                .append("\">\n");
        element("figcaption", figure.caption());
        body.append("</figure>\n");
    }

    /** The trajectory viewer. It stays hidden where scripts do not run. */
    Page viewer(Json frames) {
        body.append(Resources.text("report/viewer.html"))
                .append("<script type=\"application/json\" id=\"viewer-data\">")
                .append(frames.compact().replace("<", "\\u003c"))
                .append("</script>\n<script type=\"module\">\n")
                .append(Resources.text("report/viewer.js"))
                .append("</script>\n");
        return this;
    }

    private Page element(String tag, String text) {
        body.append('<')
                .append(tag)
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
        return this;
    }

    /** For HTML and XML alike. */
    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cntrl}&&[^\\n]]", " ");
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        String head =
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                        + "<link rel=\"icon\" href=\"data:,\">\n<title>" + escaped(title) + "</title>\n<style>\n"
                        + Resources.text("report/page.css") + "</style>\n</head>\n<body>\n";
        stream.write((head + body + "</body>\n</html>\n").getBytes(StandardCharsets.UTF_8));
    }
}

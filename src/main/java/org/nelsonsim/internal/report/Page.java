package org.nelsonsim.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Drawing;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.store.Content;
import org.nelsonsim.internal.text.Resources;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** One self-contained HTML page. Every text that it is given stays text. */
public final class Page implements Content {
    /** The downloads shrink until the page is under this. */
    private static final int MOST_BYTES = 2_950_000;

    private static final Pattern SIDES = Pattern.compile("(?i)\\b(left|right)\\b");

    private final String title;

    /** The text before each download, and that after the last. */
    private final List<StringBuilder> parts = new ArrayList<>();

    private final List<Download> downloads = new ArrayList<>();
    private StringBuilder body = new StringBuilder();

    /** Where the checks go, in the first part. */
    private int verdictEnd;

    public Page(String title) {
        this.title = title;
        parts.add(body);
        element("h1", title);
        verdictEnd = body.length();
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
        verdictEnd = parts.get(0).length();
        return this;
    }

    /** For a run in bare numbers. */
    Page checks(Verdict verdict) {
        return checks(verdict, new Units(false));
    }

    /** The checks stand right after the verdict, whenever they are added. */
    Page checks(Verdict verdict, Units units) {
        parts.get(0).insert(verdictEnd, new CheckList(verdict, units).html());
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
        body.append(HtmlTable.of(header, rows));
        return this;
    }

    /** Embeds each figure under its title with its downloads, and adds its {@link Figure#files} to {@code files}. */
    public Page figures(List<Figure> figures, Map<String, Content> files) {
        return figures(figures, new Drawings(), files);
    }

    /** The same, where some may be drawn already. */
    Page figures(List<Figure> figures, Drawings earlier, Map<String, Content> files) {
        List<Drawing> drawings = figures.parallelStream().map(earlier::of).toList();
        List<FigureCsv> numbers = figures.parallelStream().map(FigureCsv::of).toList();
        for (int i = 0; i < figures.size(); i++) {
            figure(figures.get(i), drawings.get(i), numbers.get(i), files);
        }
        return this;
    }

    private void figure(Figure figure, Drawing drawing, FigureCsv numbers, Map<String, Content> files) {
        files.put("figures/" + figure.name() + ".png", Content.of(drawing.png()));
        files.put("figures/" + figure.name() + ".svg", Content.of(drawing.svg()));
        files.put("figures/" + figure.name() + ".csv", Content.of(numbers.bytes()));
        heading(figure.title());
        body.append("<figure><picture><source media=\"screen and (max-width: 760px)\" srcset=\"")
                .append(drawing.narrowAddress())
                .append("\"><img alt=\"")
                .append(escaped(figure.title()))
                .append("\" src=\"")
                .append(drawing.dataAddress())
                .append("\"></picture>\n<figcaption>")
                .append(escaped(figure.caption()));
        if (figure.columns() > 1 && SIDES.matcher(figure.caption()).find()) {
            body.append(
                    "<span class=\"narrow\"> On this screen each row of panels is stacked, with the left one on top.</span>");
        }
        if (figure.panels().stream().anyMatch(panel -> panel.shade().isPresent())) {
            body.append("<span class=\"dark\"> On this dark page, light and dark are swapped.</span>");
        }
        body.append("\n<span class=\"downloads\">Download: ");
        add(new Download(figure.name() + ".svg", "image/svg+xml", drawing.svg(), drawing.showsSvg()));
        add(new Download(figure.name() + ".csv", "text/csv", numbers.bytes(), false));
        body.append(numbers.thinned() ? "(long lines and fine shades are thinned)" : "")
                .append("</span></figcaption></figure>\n");
    }

    private void add(Download download) {
        downloads.add(download);
        body = new StringBuilder(" ");
        parts.add(body);
    }

    /** The trajectory viewer. It stays hidden where scripts do not run. */
    Page viewer(Json frames) {
        body.append("<style>\n")
                .append(Resources.text("report/viewer.css"))
                .append("</style>\n")
                .append(Resources.text("report/viewer.html"))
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
        byte[] start = head.getBytes(StandardCharsets.UTF_8);
        byte[] end = ("<script type=\"module\">\n" + Resources.text("report/page.js") + "</script>\n</body>\n</html>\n")
                .getBytes(StandardCharsets.UTF_8);
        List<byte[]> texts = parts.stream()
                .map(part -> part.toString().getBytes(StandardCharsets.UTF_8))
                .toList();
        long taken = texts.stream().mapToLong(text -> text.length).sum() + start.length + end.length;
        Download.fit(downloads, MOST_BYTES - taken);
        stream.write(start);
        for (int i = 0; i < texts.size(); i++) {
            stream.write(texts.get(i));
            stream.write(i < downloads.size() ? downloads.get(i).html().getBytes(StandardCharsets.UTF_8) : end);
        }
    }
}

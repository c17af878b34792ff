package org.nelsonsim.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;

class PageTest {
    @Test
    void aFiguresCsvHasItsErrorsShadeAndInsetAndNoFormula() {
        double[] one = {100};
        Panel panel = new Panel("=1+1", "t (ms)", "x, y")
                .add(new Panel.Series(
                        "@a", Panel.Kind.POINTS, Ink.BLUE, one, new double[] {-3e-19}, new double[] {0.5}))
                .shade(new Panel.Shade(0, 1, 2, 3, new double[][] {{0, 1}, {2, 4}}, 4))
                .inset(new Panel("small", "", "κ").line("", Ink.BLUE, one, new double[] {1.0 / 3}), 0, 0);

        byte[] csv = FigureCsv.of(Figure.row("a", "", "", List.of(panel))).bytes();

        assertThat(new String(csv, UTF_8).lines().skip(1))
                .containsExactly(
                        "'=1+1,'@a,points,1,t (ms),\"x, y\",100,-3e-19,0.5,",
                        "'=1+1,,shade,2,t (ms),\"x, y\",0,2,,0",
                        "'=1+1,,shade,2,t (ms),\"x, y\",0,3,,0.25",
                        "'=1+1,,shade,2,t (ms),\"x, y\",1,2,,0.5",
                        "'=1+1,,shade,2,t (ms),\"x, y\",1,3,,1",
                        "small,,line,3,t (ms),κ,100,0.3333333333,,");
    }

    @Test
    void downloadsShrinkToTheRoomThatIsLeft() throws IOException {
        byte[] noise = new byte[30_000];
        new SplittableRandom(1).nextBytes(noise);
        List<Download> links = List.of(
                new Download("a.csv", "text/csv", new byte[30_000], false),
                new Download("b.svg", "image/svg+xml", noise, true),
                new Download("b.csv", "text/csv", noise, false));

        Download.fit(links, 200_000);
        assertThat(links).allMatch(link -> link.html().contains("href=\"data:"));
        Download.fit(links, 5000);
        assertThat(links.get(0).html()).contains("data:application/gzip");
        assertThat(links.get(1).html()).contains("data-picture");
        assertThat(links.get(2).html()).contains("href=\"figures/b.csv\"");
    }

    @Test
    void aNarrowRangeFarFromZeroKeepsItsDigitsInTheCsvAndTheViewer() {
        double[] times = {0, 1};
        Panel panel = new Panel("", "t", "x").line("", Ink.BLUE, times, new double[] {1e9, 1e9 + 0.0125});
        Animation.Readout mean = new Animation.Readout(
                "mean", new double[] {2000000.5, 2000018.2012}, new double[] {0, 0.11}, new double[] {
                    Double.NaN, 2000018.3333
                });
        Animation animation = new Animation(
                "",
                "",
                Animation.Clock.of(times, AxisUnit.NONE),
                List.of(new Animation.Cloud("", 0, List.of(), List.of(mean))),
                Optional.empty());

        assertThat(new String(
                        FigureCsv.of(Figure.row("a", "", "", List.of(panel))).bytes(), UTF_8))
                .contains("1000000000.0125");
        assertThat(animation.data().compact()).contains("\"2000000.5\"", "\"2000018.2\"", "\"2000018.33\"");
        assertThat(Window.around(new double[] {1e9 - 0.02, 1e9 + 0.02})
                        .widened(0.1)
                        .width())
                .isLessThan(0.1);
    }
}

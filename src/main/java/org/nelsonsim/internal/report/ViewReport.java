package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.ShownFrames;
import org.nelsonsim.internal.measured.Displacements;
import org.nelsonsim.internal.measured.Excerpt;
import org.nelsonsim.internal.measured.PlainStatistics;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.store.Content;

/** The files and the summary of tracks that are shown with no scenario. */
public final class ViewReport implements Report {
    /** Every name that it may write. */
    public static final List<String> NAMES = List.of(
            "result.json",
            "series.csv",
            "report.html",
            "figures/data.png",
            "figures/data.svg",
            "figures/data.csv",
            "figures/spectrum.png",
            "figures/spectrum.svg",
            "figures/spectrum.csv");

    private final String title;
    private final ShownFrames shown;
    private final Frames frames;
    private final PlainStatistics statistics;
    private final Excerpt excerpt;
    private final TrackPanels panels;

    /** The frames must stay open while it is used. */
    public ViewReport(String title, ShownFrames shown) {
        this.title = title;
        this.shown = shown;
        frames = shown.frames();
        statistics = PlainStatistics.of(frames);
        excerpt = Excerpt.of(frames, time -> true).shifted(statistics.offset());
        panels = new TrackPanels(frames, excerpt, shown.timeUnit(), shown.lengthUnit());
    }

    @Override
    public Json json() {
        return new Json()
                .with("format", ResultJson.FORMAT)
                .with("time_unit", Optional.of(shown.timeUnit()).filter(name -> !name.isEmpty()))
                .with("length_unit", Optional.of(shown.lengthUnit()).filter(name -> !name.isEmpty()))
                .with(
                        "data",
                        new Json()
                                .with("frames", frames.size())
                                .with("tracks", frames.tracks())
                                .with("repeats", frames.repeats())
                                .with("interval", frames.interval().orElse(Double.NaN))
                                .with("gaps", statistics.gaps())
                                .with("mean", statistics.mean())
                                .with("variance", statistics.variance()));
    }

    @Override
    public Map<String, Content> data() {
        double[] times = statistics.times().times();
        Map<String, Content> files = new LinkedHashMap<>();
        files.put(
                "series.csv",
                new Table(times.length)
                        .column("t", times)
                        .column("count", statistics.counts())
                        .column("mean", statistics.means())
                        .column("mean_error", statistics.meanErrors())
                        .column("variance", statistics.variances())
                        .column("variance_error", statistics.varianceErrors()));
        files.put("result.json", json());
        return files;
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("frames", Digits.count(frames.size()));
        facts.put("tracks", Digits.count(frames.tracks()));
        frames.reset().ifPresent(reset -> facts.put("repeats", Digits.count(frames.repeats())));
        frames.interval()
                .ifPresent(interval -> facts.put(
                        "interval", AxisUnit.of(shown.timeUnit(), interval).text(interval)));
        facts.put("gaps", Digits.count(statistics.gaps()));
        facts.put("mean", panels.length().text(statistics.mean(), 6));
        if (frames.size() > 1) {
            double width = Math.sqrt(statistics.variance());
            AxisUnit unit = AxisUnit.of(shown.lengthUnit(), width);
            facts.put(
                    "variance",
                    unit.squared().text(statistics.variance()) + ", a standard deviation of " + unit.text(width));
        }
        return facts;
    }

    @Override
    public String text() {
        return Summary.text(
                title,
                "No verdict: nelson check compares these tracks with a scenario.",
                List.of(),
                facts(),
                List.of(frames.note()));
    }

    @Override
    public Map<String, Content> page(boolean figures) {
        Map<String, Content> files = new LinkedHashMap<>();
        Page page = new Page(title).facts(facts()).paragraph(frames.note());
        if (figures) {
            page.figures(
                    Stream.concat(Stream.of(positions()), motion().stream()).toList(), files);
            double[] none =
                    Arrays.stream(statistics.means()).map(any -> Double.NaN).toArray();
            new TrackAnimation(
                            statistics.times(),
                            excerpt,
                            panels,
                            index -> Optional.empty(),
                            new Animation.Readout("mean", statistics.means(), statistics.meanErrors(), none),
                            new Animation.Readout(
                                    "variance", statistics.variances(), statistics.varianceErrors(), none))
                    .atRest(shown.timeUnit())
                    .ifPresent(animation -> page.viewer(animation.data()));
        }
        files.put("report.html", page);
        return files;
    }

    private Figure positions() {
        List<Panel> drawn = new ArrayList<>(List.of(
                panels.firstRepeats(),
                panels.histogram(
                        "Histogram",
                        excerpt.positions(),
                        Window.around(excerpt.positions()).widened(0.3))));
        double[] times = statistics.times().times();
        AxisUnit length = panels.length();
        String pooled = "";
        if (Arrays.stream(statistics.variances()).anyMatch(Double::isFinite)) {
            AxisUnit square = panels.unitOfVariances(statistics.variances());
            drawn.add(panels.overCycle("Variance", square.label("variance"))
                    .add(panels.estimates(times, statistics.variances(), statistics.varianceErrors(), square)));
            drawn.add(panels.overCycle("Mean", length.label("mean position"))
                    .add(panels.estimates(times, statistics.means(), statistics.meanErrors(), length)));
            pooled = statistics.times().areShared()
                    ? " The variance and the mean are taken over the repeats at each time, and their errors take the repeats as independent."
                    : " The variance and the mean are taken over each hundredth of the time, which shows drift.";
        }
        return Figure.grid(
                "data",
                "The positions",
                "Nothing is corrected for the camera." + pooled + panels.resetNote()
                        + panels.excerptNote("The histogram shows"),
                2,
                drawn);
    }

    private Optional<Figure> motion() {
        List<Panel> drawn = new ArrayList<>();
        frames.interval().stream()
                .mapToObj(interval -> Displacements.of(excerpt, interval))
                .filter(found -> Arrays.stream(found.meanSquares()).anyMatch(square -> square > 0))
                .forEach(found -> drawn.add(panels.displacements(found)));
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        panels.estimator()
                .ifPresent(estimator ->
                        drawn.add(panels.spectrum(estimator.frequencies(), estimator.density(excerpt.positions()))));
        return Optional.of(Figure.row(
                DataFigures.SPECTRUM,
                "The motion",
                "For a bead at rest in a trap, the mean squared displacement rises as 2Dt and levels off at twice the variance, and the"
                        + " spectrum is flat up to the corner frequency κ/2πγ."
                        + (drawn.size() == 1 ? " These tracks are too short or too uneven for a spectrum." : "")
                        + panels.excerptNote("The figure shows"),
                drawn));
    }
}

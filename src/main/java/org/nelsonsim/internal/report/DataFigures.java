package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.measured.Excerpt;
import org.nelsonsim.internal.measured.ExcerptFilter;
import org.nelsonsim.internal.measured.PowerSpectrum;
import org.nelsonsim.internal.measured.Sample;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;

/** The figures and the viewer of tracks that were made elsewhere, beside their scenario. */
final class DataFigures {
    static final String SPECTRUM = "spectrum";
    private static final int MOST_DEVIATIONS = 300;

    private final FinishedRun result;
    private final DataRun data;
    private final String timeUnit;
    private final double[] times;
    private final List<Sample> samples;
    private final ExcerptFilter filter;

    /** Of the frames' positions, which the figures count from it. */
    private final double center;

    private final Excerpt centered;
    private final TrackPanels panels;

    DataFigures(FinishedRun result, DataRun data, Units units) {
        this.result = result;
        this.data = data;
        timeUnit = units.si() ? "s" : "";
        times = data.cycle().times().times();
        samples = data.cycle().samples();
        filter = new ExcerptFilter(data.filmed(), data.fit().calibration());
        center = data.fit().calibration().value(Parameter.CENTER);
        centered = filter.excerpt().shifted(-center);
        panels = new TrackPanels(data.frames(), centered, timeUnit, units.si() ? "m" : "");
    }

    /** {@code cycle.csv}. Unlike the routes' series, it goes on past the reset. */
    static Table table(DataRun data) {
        List<Sample> samples = data.cycle().samples();
        return new Table(samples.size())
                .column("t", data.cycle().times().times())
                .column("count", row -> samples.get(row).count())
                .column("mean", row -> samples.get(row).mean())
                .column("mean_error", row -> samples.get(row).meanError())
                .column("variance", row -> samples.get(row).variance())
                .column("variance_error", row -> samples.get(row).varianceError())
                .column("expected_mean", row -> samples.get(row).expectedMean())
                .column("expected_variance", row -> samples.get(row).expectedVariance());
    }

    List<Figure> all() {
        if (centered.size() == 0) {
            return List.of();
        }
        List<Figure> figures =
                new ArrayList<>(List.of(cycle(), new InnovationFigure(data.innovations(), filter, panels).figure()));
        panels.estimator().map(this::spectrum).ifPresent(figures::add);
        return figures;
    }

    Optional<Animation> animation() {
        if (centered.size() == 0) {
            return Optional.empty();
        }
        TrackAnimation animation = new TrackAnimation(
                data.cycle().times(),
                centered,
                panels,
                this::expected,
                new Animation.Readout("mean", each(Sample::mean), each(Sample::meanError), each(Sample::expectedMean)),
                new Animation.Readout(
                        "variance",
                        each(Sample::variance),
                        each(Sample::varianceError),
                        each(Sample::expectedVariance)));
        return data.rests() ? animation.atRest(timeUnit) : animation.byRepeat();
    }

    private Optional<TrackAnimation.Normal> expected(int index) {
        return Optional.of(samples.get(index))
                .filter(sample -> sample.count() > 0)
                .map(sample ->
                        new TrackAnimation.Normal(sample.expectedSeenMean() - center, sample.expectedSeenVariance()));
    }

    private double[] each(ToDoubleFunction<Sample> quantity) {
        return samples.stream().mapToDouble(quantity).toArray();
    }

    private Figure cycle() {
        AxisUnit length = panels.length();
        List<Panel> shown = new ArrayList<>();
        if (Arrays.stream(each(Sample::variance)).anyMatch(Double::isFinite)) {
            AxisUnit square = panels.unitOfVariances(each(Sample::expectedVariance));
            shown.add(moment("Variance", square.label("variance s"))
                    .line(
                            "scenario",
                            Ink.BLACK,
                            panels.time().scaled(times),
                            square.scaled(each(Sample::expectedVariance)))
                    .add(panels.estimates(times, each(Sample::variance), each(Sample::varianceError), square)));
            shown.add(deviations(
                    "variance",
                    sample -> Double.isFinite(sample.variance())
                            ? sample.varianceTest().score()
                            : Double.NaN));
        }
        shown.add(moment("Mean", length.label("mean position"))
                .line("scenario", Ink.BLACK, panels.time().scaled(times), length.scaled(each(Sample::expectedMean)))
                .add(panels.estimates(times, each(Sample::mean), each(Sample::meanError), length)));
        shown.add(deviations(
                "mean", sample -> sample.count() > 0 ? sample.meanTest().score() : Double.NaN));
        shown.add(panels.firstRepeats());
        lastFrame().ifPresent(shown::add);
        return Figure.grid(
                "data",
                "The data against the scenario",
                (data.cycle().times().areShared()
                                ? "Each point is taken over the repeats at one time."
                                : "Each point is taken over a hundredth of the time, since no repeats share their times.")
                        + " The variance and the mean are the particle's own, corrected for the camera. Neighbouring points share their"
                        + " tracks, so their errors are correlated."
                        + panels.resetNote()
                        + (times.length > MOST_DEVIATIONS
                                ? " Of the many deviations, the largest among neighbours are shown."
                                : "")
                        + (data.request().asked().isEmpty() ? "" : " The scenario has the fitted values."),
                2,
                shown);
    }

    private Panel moment(String title, String vertical) {
        Panel panel = panels.overCycle(title, vertical);
        double end = data.filmed().duration();
        return data.rests() || end >= times[times.length - 1]
                ? panel
                : panel.stripe(0, end / panels.time().size(), "protocol");
    }

    private Panel deviations(String quantity, ToDoubleFunction<Sample> score) {
        double[] scores = each(score);
        int group = 1 + (times.length - 1) / MOST_DEVIATIONS;
        int[] shown = IntStream.iterate(0, from -> from < times.length, from -> from + group)
                .flatMap(from -> IntStream.range(from, Math.min(times.length, from + group))
                        .filter(i -> Double.isFinite(scores[i]))
                        .reduce((one, other) -> Math.abs(scores[other]) > Math.abs(scores[one]) ? other : one)
                        .stream())
                .toArray();
        double[] ends = panels.time().scaled(new double[] {times[0], times[times.length - 1]});
        Panel panel = panels.overCycle("Deviation of the " + quantity, "deviation (standard errors)")
                .line("", Ink.GUIDE, ends, new double[2])
                .points(
                        "",
                        Ink.BLUE,
                        panels.time()
                                .scaled(Arrays.stream(shown)
                                        .mapToDouble(i -> times[i])
                                        .toArray()),
                        Arrays.stream(shown).mapToDouble(i -> scores[i]).toArray());
        result.verdict().checks().stream()
                .filter(check -> check.name().equals("data." + quantity))
                .flatMapToDouble(check -> DoubleStream.of(-check.threshold(), check.threshold()))
                .forEach(level -> panel.line("threshold", Ink.BLACK.dashed(), ends, new double[] {level, level}));
        return panel;
    }

    /** Of the last time that has frames and a kept distribution. */
    private Optional<Panel> lastFrame() {
        return data.cycle().distributions().entrySet().stream()
                .filter(kept -> kept.getValue().size() > 1)
                .max(Map.Entry.comparingByKey())
                .map(kept -> {
                    TrackAnimation.Normal normal = expected(kept.getKey()).orElseThrow();
                    double[] positions = Arrays.stream(kept.getValue().toArray())
                            .map(miss -> normal.mean() + miss)
                            .toArray();
                    Window window = normal.window();
                    double[] points = window.points(201);
                    String when = (data.cycle().times().areShared() ? "at" : "around") + " t = "
                            + panels.time().text(times[kept.getKey()]);
                    return panels.histogram("The frames " + when, positions, window)
                            .line(
                                    "scenario",
                                    Ink.BLACK,
                                    panels.length().scaled(points),
                                    normal.density(points, panels.length()));
                });
    }

    private Figure spectrum(PowerSpectrum estimator) {
        double[] frequencies = estimator.frequencies();
        double[] measured = estimator.density(centered.positions());
        double[] expected = filter.expectedDensity(estimator);
        Panel spectrum = panels.spectrum(frequencies, measured)
                .line(
                        "scenario",
                        Ink.BLACK,
                        frequencies,
                        panels.length().squared().scaled(expected));
        Panel ratio = new Panel("Data over scenario", panels.frequencyLabel(), "ratio")
                .logarithmic(true, false)
                .line(
                        "scenario",
                        Ink.BLACK,
                        new double[] {frequencies[0], frequencies[frequencies.length - 1]},
                        new double[] {1, 1})
                .points(
                        "data",
                        Ink.BLUE,
                        frequencies,
                        IntStream.range(0, measured.length)
                                .mapToDouble(i -> measured[i] / expected[i])
                                .toArray());
        return Figure.row(
                SPECTRUM,
                "The power spectrum",
                "The scenario's curve is the same estimate for traces that are drawn from it at the same frames, so it has the camera's blur and"
                        + " error, the aliasing and the protocol. Both scatter most at low frequencies. The verdict does not use this figure."
                        + panels.excerptNote("It shows"),
                List.of(spectrum, ratio));
    }
}

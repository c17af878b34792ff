package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.measured.Deviation;
import org.nelsonsim.internal.measured.ExcerptFilter;
import org.nelsonsim.internal.measured.Innovations;
import org.nelsonsim.internal.measured.Score;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.physics.GaussianState;

/** The innovations: each frame's distance from what the frames before it predict, in standard deviations. */
record InnovationFigure(Innovations innovations, ExcerptFilter filter, TrackPanels panels) {
    static final String NAME = "innovations";
    private static final int LAGS = 30;
    private static final double RANGE = 5;
    private static final String BAND = "95% of chance values";

    Figure figure() {
        List<Panel> shown = new ArrayList<>(List.of(histogram()));
        autocorrelation().ifPresent(shown::add);
        byPhase(Deviation.MEAN, "mean", 0, 1).ifPresent(shown::add);
        // The score's estimate is the relative change of the standard deviation, which is half that of the variance.
        byPhase(Deviation.VARIANCE, "variance", 1, 2).ifPresent(shown::add);
        return Figure.grid(
                NAME,
                "The innovations",
                "An innovation is a frame's distance from what the frames before it predict, in standard deviations. Under the scenario they are"
                        + " independent, with mean 0 and variance 1. Blur that is not allowed for makes the first correlation positive, and a localisation"
                        + " error makes it negative." + panels.resetNote()
                        + panels.excerptNote("The autocorrelation uses"),
                2,
                shown);
    }

    private Panel histogram() {
        long[] counts = innovations.histogram();
        int merged = innovations.count() < 1000 ? 16 : 8;
        double width = merged * Innovations.BIN_WIDTH;
        int first = 1 + (int) ((Innovations.LARGEST - RANGE) / Innovations.BIN_WIDTH);
        double[] x = new double[2 * (int) (2 * RANGE / width)];
        double[] y = new double[x.length];
        for (int corner = 0; corner < x.length; corner++) {
            int bar = corner / 2;
            x[corner] = (bar + corner % 2) * width - RANGE;
            y[corner] = (double) Arrays.stream(counts, first + bar * merged, first + (bar + 1) * merged)
                            .sum()
                    / (double) innovations.count()
                    / width;
        }
        double[] points = Sorted.even(-RANGE, RANGE, 200);
        return new Panel("Distribution", "innovation", "probability density")
                .add(new Panel.Series("", Panel.Kind.AREA, Ink.SKY, x, y, new double[0]))
                .line(
                        "scenario",
                        Ink.BLACK,
                        points,
                        Arrays.stream(points)
                                .map(new GaussianState(1, 0)::density)
                                .toArray());
    }

    private Optional<Panel> byPhase(Deviation deviation, String quantity, double expected, double factor) {
        List<Score> scores = innovations.byPhase(deviation);
        if (scores.size() < 2) {
            return Optional.empty();
        }
        double[] times = scores.stream().mapToDouble(Score::time).toArray();
        return Optional.of(panels.overCycle("Their " + quantity + " over the cycle", quantity)
                .line(
                        "scenario",
                        Ink.BLACK,
                        panels.time().scaled(new double[] {0, times[times.length - 1]}),
                        new double[] {expected, expected})
                .add(panels.estimates(
                        times,
                        scores.stream()
                                .mapToDouble(score -> expected + factor * score.estimate())
                                .toArray(),
                        scores.stream()
                                .mapToDouble(score -> factor * score.standardError())
                                .toArray(),
                        new AxisUnit(1, ""))));
    }

    private Optional<Panel> autocorrelation() {
        double[] values = filter.innovations();
        int[] tracks = filter.excerpt().tracks();
        double[] products = new double[LAGS];
        double[] pairs = new double[LAGS];
        for (int track = 1; track < tracks.length; track++) {
            for (int frame = tracks[track - 1]; frame < tracks[track]; frame++) {
                for (int lag = 1; lag <= LAGS && frame + lag < tracks[track]; lag++) {
                    products[lag - 1] += values[frame] * values[frame + lag];
                    pairs[lag - 1]++;
                }
            }
        }
        double[] lags = IntStream.rangeClosed(1, LAGS)
                .filter(lag -> pairs[lag - 1] > 0)
                .asDoubleStream()
                .toArray();
        if (lags.length == 0) {
            return Optional.empty();
        }
        double meanSquare = Arrays.stream(values).map(value -> value * value).reduce(0, Double::sum) / values.length;
        Function<IntToDoubleFunction, double[]> each =
                at -> IntStream.range(0, lags.length).mapToDouble(at).toArray();
        return Optional.of(new Panel("Autocorrelation", "lag (frames)", "correlation")
                .line(BAND, Ink.GREY.dashed(), lags, each.apply(i -> 1.96 / Math.sqrt(pairs[i])))
                .line(BAND, Ink.GREY.dashed(), lags, each.apply(i -> -1.96 / Math.sqrt(pairs[i])))
                .points("", Ink.BLUE, lags, each.apply(i -> products[i] / pairs[i] / meanSquare)));
    }
}

package org.nelsonsim.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.ReferenceSolution;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.sampling.EnsembleEstimates;

/** The figure of the density of an equation's first state over time. */
final class EquationDensity {
    /** A cloud that moves by more of its standard deviations is shown from its mean. */
    private static final double MOST_WIDTHS = 24;

    private final FinishedRun result;
    private final double[] times;
    private final String name;
    private final int status;
    private final List<double[][]> paths;
    private final Optional<ReferenceSolution.DensityHistory> reference;
    private final boolean stops;
    private final boolean logarithmic;
    private final boolean travels;

    /** The mean of the state at each record. */
    private final double[] means;

    /** {@code paths} are as {@link EnsembleEstimates#shownPaths()} gives them, and may be none. */
    EquationDensity(FinishedRun result, EquationProblem problem, List<double[][]> paths) {
        this.result = result;
        this.paths = paths;
        times = result.times();
        name = problem.states().get(0).name();
        status = problem.states().size();
        reference = EquationAnimation.referenceDensity(result);
        stops = paths.isEmpty()
                ? reference
                        .filter(history -> mass(history, times.length - 1) < 0.99)
                        .isPresent()
                : paths.stream().anyMatch(path -> path[status][times.length - 1] == 0);
        logarithmic = LogarithmicRange.suitsCloud(everywhere());
        means = IntStream.range(0, times.length)
                .mapToDouble(record -> mean(cloud(record)))
                .toArray();
        double width = AxisUnit.largest(IntStream.range(0, times.length)
                .mapToDouble(record ->
                        Math.sqrt(mean(cloud(record).map(x -> (x - means[record]) * (x - means[record]))))));
        DoubleSummaryStatistics track = Arrays.stream(means).summaryStatistics();
        travels = !logarithmic
                && width > Digits.ROUND_OFF * AxisUnit.largest(Arrays.stream(means))
                && track.getMax() - track.getMin() > MOST_WIDTHS * width;
    }

    private static double mean(DoubleStream values) {
        double[] all = values.toArray();
        return Arrays.stream(all).reduce(0, Double::sum) / all.length;
    }

    private DoubleStream everywhere() {
        return IntStream.range(0, times.length).boxed().flatMapToDouble(this::cloud);
    }

    /** The running paths at a record, or with no paths, some quantiles of the reference. */
    private DoubleStream cloud(int record) {
        if (paths.isEmpty()) {
            return reference.stream().flatMapToDouble(history -> quantiles(history, record));
        }
        return paths.stream()
                .filter(path -> path[status][record] > 0)
                .mapToDouble(path -> path[0][record])
                .filter(Double::isFinite);
    }

    private static double[] cumulative(ReferenceSolution.DensityHistory history, int record) {
        double[] positions = history.positions();
        double[] values = history.values()[record];
        double[] below = new double[positions.length];
        for (int i = 1; i < below.length; i++) {
            below[i] = below[i - 1] + Math.max(0, values[i - 1] + values[i]) / 2 * (positions[i] - positions[i - 1]);
        }
        return below;
    }

    private static double mass(ReferenceSolution.DensityHistory history, int record) {
        return cumulative(history, record)[history.positions().length - 1];
    }

    private static DoubleStream quantiles(ReferenceSolution.DensityHistory history, int record) {
        double[] below = cumulative(history, record);
        double total = below[below.length - 1];
        return total > 1e-6
                ? Arrays.stream(Sorted.even(0.0005 * total, 0.9995 * total, 200))
                        .map(share -> history.positions()[Sorted.floor(below, share)])
                : DoubleStream.empty();
    }

    /** The coordinate in which the rows are even. */
    private double shown(int record, double x) {
        return logarithmic ? StrictMath.log(x) : travels ? x - means[record] : x;
    }

    /** Empty if there are neither paths nor a reference. */
    Optional<Figure> figure() {
        DoubleSummaryStatistics seen = IntStream.range(0, times.length)
                .boxed()
                .flatMapToDouble(record -> cloud(record).map(x -> shown(record, x)))
                .summaryStatistics();
        if (seen.getCount() == 0) {
            return Optional.empty();
        }
        Window window = new Window(seen.getMin(), seen.getMax()).widened(0.05);
        List<Panel> panels = new ArrayList<>();
        if (!paths.isEmpty()) {
            panels.add(ensemble(window));
        }
        reference.ifPresent(history -> panels.add(panel(
                "Fokker–Planck equation",
                window,
                record -> column(record, window, shareBelow(history, record), mass(history, record)))));
        return Optional.of(Figure.row(
                        "density",
                        "The density over time",
                        (logarithmic ? "The density of the logarithm of " + name + ". " : "")
                                + (travels ? "The view travels with the mean. " : "")
                                + "Darker is denser. Each time is scaled to its own peak"
                                + (stops ? ", and fades with the root of the share of paths that still run." : ".")
                                + DensityShade.note(times.length),
                        panels)
                .sharingRange());
    }

    /** From the histograms of all paths, where there are some and their bins are fine enough. */
    private Panel ensemble(Window window) {
        IntToDoubleFunction running = record -> (double) cloud(record).count() / paths.size();
        double row =
                window.width() / DensityShade.ROWS_OF_PATHS * (logarithmic ? 2 * StrictMath.exp(window.from()) : 1);
        return result.found(EnsembleEstimates.class)
                .flatMap(EnsembleEstimates::histograms)
                .filter(histograms -> histograms[0].edge(1) - histograms[0].edge(0) <= row)
                .map(histograms -> panel(
                        "Ensemble",
                        window,
                        record ->
                                column(record, window, countBelow(histograms[record]), running.applyAsDouble(record))))
                .orElseGet(() -> panel(
                        "The first " + Digits.count(paths.size()) + " paths",
                        window,
                        record -> faded(
                                DensityShade.counts(cloud(record).map(x -> shown(record, x)), window),
                                running.applyAsDouble(record))));
    }

    private static DoubleUnaryOperator countBelow(Bins bins) {
        double[] edges =
                IntStream.rangeClosed(0, bins.bins()).mapToDouble(bins::edge).toArray();
        double[] below = new double[edges.length];
        for (int bin = 0; bin < bins.bins(); bin++) {
            below[bin + 1] = below[bin] + (double) bins.count(bin);
        }
        return x -> Animation.interpolated(edges, below, Math.min(x, edges[edges.length - 1]));
    }

    /** The integral up to x of the density, which is linear between its positions. */
    private static DoubleUnaryOperator shareBelow(ReferenceSolution.DensityHistory history, int record) {
        double[] positions = history.positions();
        double[] values = history.values()[record];
        double[] below = cumulative(history, record);
        return x -> {
            double within = Math.max(positions[0], Math.min(positions[positions.length - 1], x));
            int cell = Sorted.floor(positions, within);
            return below[cell]
                    + (within - positions[cell])
                            * (values[cell] + Animation.interpolated(positions, values, within))
                            / 2;
        };
    }

    /** A row has all that lies within it, so that even a start at one point shows. */
    private double[] column(int record, Window window, DoubleUnaryOperator below, double running) {
        double half = window.width() / (DensityShade.ROWS - 1) / 2;
        DoubleUnaryOperator onAxis =
                y -> below.applyAsDouble(logarithmic ? StrictMath.exp(y) : travels ? y + means[record] : y);
        return faded(
                Arrays.stream(window.points(DensityShade.ROWS))
                        .map(y -> onAxis.applyAsDouble(y + half) - onAxis.applyAsDouble(y - half))
                        .toArray(),
                running);
    }

    private double[] faded(double[] density, double running) {
        return DensityShade.peaking(density, stops ? Math.sqrt(Math.min(1, running)) : 1);
    }

    private Panel panel(String title, Window window, IntFunction<double[]> column) {
        Window axis = logarithmic ? new Window(StrictMath.exp(window.from()), StrictMath.exp(window.to())) : window;
        return new Panel(title, Stage.TIME, travels ? name + " less its mean" : name)
                .logarithmic(false, logarithmic)
                .shade(DensityShade.of(times, axis, column));
    }
}

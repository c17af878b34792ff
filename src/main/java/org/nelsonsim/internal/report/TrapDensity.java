package org.nelsonsim.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.WaveHistory;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.scenario.Route;

/**
 * The density of a trap's position at each record, from the route that assumes least.
 *
 * @param source where it comes from, for a caption
 * @param window the shown positions that hold the cloud at all times
 * @param column a record's density on even points across the window, up to a factor
 */
record TrapDensity(String source, Window window, IntFunction<double[]> column) {
    /** Empty if neither a route nor an ensemble gives a density. */
    static Optional<TrapDensity> of(FinishedRun result, CloudView view) {
        double[] times = result.times();
        return view.history()
                .map(history -> {
                    Window window = IntStream.range(0, times.length)
                            .mapToObj(view::window)
                            .reduce(Window::including)
                            .orElseThrow();
                    return new TrapDensity(
                            "the density from the " + history.route().title(),
                            window,
                            record -> view.density(record, window, DensityShade.ROWS));
                })
                .or(() -> result.wave().map(wave -> ofWave(wave.frames(), times)))
                .or(() -> result.variance(Route.ERMAKOV)
                        .or(() -> result.variance(Route.VARIANCE))
                        .filter(any -> result.appearance().gaussian().isPresent())
                        .map(TrapDensity::ofGaussian))
                .or(() -> result.ensembles().stream()
                        .reduce((earlier, later) -> later)
                        .flatMap(TrapDensity::ofPaths));
    }

    private static TrapDensity ofWave(List<WaveHistory.Frame> frames, double[] times) {
        Interval span = frames.get(0).span();
        Window window = new Window(span.low(), span.high());
        double[] framed = frames.stream().mapToDouble(WaveHistory.Frame::time).toArray();
        return new TrapDensity(
                "the density |ψ|² of the grid wavefunction",
                window,
                record -> Arrays.stream(window.points(DensityShade.ROWS))
                        .map(frames.get(DensityShade.nearest(framed, times[record]))::at)
                        .toArray());
    }

    private static TrapDensity ofGaussian(double[] variances) {
        double reach = 4 * Math.sqrt(Arrays.stream(variances).max().orElseThrow());
        Window window = new Window(-reach, reach);
        return new TrapDensity(
                "the Gaussian with the computed variance",
                window,
                record -> Arrays.stream(window.points(DensityShade.ROWS))
                        .map(new GaussianState(variances[record], 0)::density)
                        .toArray());
    }

    private static Optional<TrapDensity> ofPaths(EnsembleRun run) {
        List<double[]> paths = run.shownPaths();
        double[] all = paths.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        if (all.length == 0) {
            return Optional.empty();
        }
        Window window = Window.around(all).widened(0.2);
        return Optional.of(new TrapDensity(
                "the histogram of the first " + Digits.count(paths.size()) + " paths",
                window,
                record -> DensityShade.counts(paths.stream().mapToDouble(path -> path[record]), window)));
    }

    /** Each time is scaled to its own peak, or a cloud that widens would fade from sight. */
    Panel.Shade during(Stage stage, double[] times) {
        return DensityShade.of(
                stage.of(times), window, index -> DensityShade.peaking(column.apply(stage.first() + index), 1));
    }

    /** A sentence for a caption. */
    String note(FinishedRun result) {
        int fewest = Stage.all(result).stream().mapToInt(Stage::records).min().orElseThrow();
        return "The shade is " + source + ". Darker is denser, and each time is scaled to its own peak."
                + DensityShade.note(fewest);
    }
}

package org.nelsonsim.internal.report;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** A run frame by frame: for the page's viewer, and as pictures for a GIF. */
record Animation(FinishedRun result, Units units) {
    private static final int BINS = 40;
    private static final int POINTS = 81;
    private static final int PARTICLES = 60;

    private int[] records(int most) {
        int last = result.times().length - 1;
        return IntStream.rangeClosed(0, last)
                .filter(record -> record % (1 + last / most) == 0 || record == result.end() || record == last)
                .toArray();
    }

    /** Pictures span four of the largest standard deviations. */
    private double extent() {
        return result.appearance()
                .gaussian()
                .map(variance -> 4
                        * Math.sqrt(Arrays.stream(result.times())
                                .map(variance::after)
                                .max()
                                .orElseThrow()))
                .orElseGet(() ->
                        farthest(result.wave().orElseThrow().frames().get(0).span()));
    }

    private static double farthest(Interval span) {
        return Math.max(-span.low(), span.high());
    }

    /** The grid's |ψ|² in the wave's nearest frame, or else the analogue's Gaussian. */
    private double[] density(int record, double extent) {
        double time = result.times()[record];
        double variance = result.scenario().protocol().variance().after(time);
        DoubleUnaryOperator density = result.wave()
                .flatMap(wave ->
                        wave.frames().stream().min(Comparator.comparingDouble(frame -> Math.abs(frame.time() - time))))
                .<DoubleUnaryOperator>map(frame -> frame::at)
                .orElse(new GaussianState(variance, 0)::density);
        return Arrays.stream(Sorted.even(-extent, extent, POINTS - 1))
                .map(density)
                .toArray();
    }

    private static double[] positions(EnsembleRun run, int record) {
        return run.statistics().paths().stream()
                .limit(1024)
                .mapToDouble(path -> path[record])
                .toArray();
    }

    /** That of the trap which this ensemble feels, over its initial one. */
    private double relativeStiffness(EnsembleRun run, double time) {
        Protocol protocol = result.scenario().protocol();
        Trap initial = protocol.transition().initial();
        return run.route() == Route.NELSON
                ? protocol.stiffness().after(time) / initial.stiffness()
                : protocol.classicalStiffness().after(time) / initial.classicalStiffness();
    }

    /** Lengths are in thousandths of the extent, and other numbers have four digits, which keeps the page small. */
    Json data() {

        double extent = extent();
        double[] times = result.times();
        Optional<double[]> variances = result.variance(Route.WAVE)
                .or(() -> result.variance(Route.ERMAKOV))
                .filter(found -> result.appearance().gaussian().isPresent());
        Optional<double[]> chirps = result.chirp();
        List<Json> frames = Arrays.stream(records(400))
                .mapToObj(record -> new Json()
                        .with(
                                "time",
                                units.of(Digits.round(times[record], 4, RoundingMode.HALF_EVEN), "s")
                                        + (record > result.end() ? " (hold)" : ""))
                        .with(
                                "density",
                                Arrays.stream(density(record, extent))
                                        .mapToObj(value -> Math.round(1000 * value * extent))
                                        .toList())
                        .with(
                                "wigner",
                                variances.flatMap(s -> chirps.map(alpha -> List.of(
                                        Digits.round(s[record] / (extent * extent)),
                                        Digits.round(alpha[record] * extent * extent)))))
                        .with(
                                "ensembles",
                                result.ensembles().stream()
                                        .map(run -> {
                                            double[] positions = positions(run, record);
                                            Bins histogram = Bins.of(positions, -extent, extent, BINS);

                                            return new Json()
                                                    .with(
                                                            "stiffness",
                                                            Digits.round(relativeStiffness(run, times[record])))
                                                    .with(
                                                            "particles",
                                                            Arrays.stream(positions)
                                                                    .limit(PARTICLES)
                                                                    .mapToObj(x -> Math.round(1000 * x / extent))
                                                                    .toList())
                                                    .with(
                                                            "histogram",
                                                            IntStream.range(0, BINS)
                                                                    .mapToObj(bin -> histogram.count(bin)
                                                                            * 500
                                                                            * BINS
                                                                            / Math.max(1, positions.length))
                                                                    .toList());
                                        })
                                        .toList()))
                .toList();
        return new Json()
                .with("extent", units.of(Digits.round(extent, 3, RoundingMode.HALF_EVEN), "m"))
                .with("densityLabel", result.appearance().densityLabel())
                .with(
                        "titles",
                        result.ensembles().stream()
                                .map(run -> run.route().title())
                                .toList())
                .with("frames", frames);
    }

    List<Figure> pictures() {
        double extent = extent();
        int[] records = records(80);
        double[] positions = Sorted.even(-extent, extent, POINTS - 1);
        double peak = 1.25
                * Arrays.stream(records)
                        .mapToDouble(record ->
                                Arrays.stream(density(record, extent)).max().orElseThrow())
                        .max()
                        .orElseThrow();
        return Arrays.stream(records)
                .mapToObj(record -> Figure.row(
                        "animation",
                        "",
                        "",
                        result.ensembles().stream()
                                .map(run -> {
                                    double[] particles = Arrays.stream(positions(run, record))
                                            .limit(PARTICLES)
                                            .filter(x -> Math.abs(x) < extent)
                                            .toArray();
                                    double time = result.times()[record];
                                    double stiffness = relativeStiffness(run, time);
                                    DoubleUnaryOperator potential =
                                            x -> peak * (0.5 + 0.5 * stiffness * x * x / (extent * extent));
                                    return new Panel(
                                                    run.route().title() + ", t = "
                                                            + units.of(
                                                                    Digits.round(time, 3, RoundingMode.HALF_EVEN), "s"),
                                                    units.length("position x"),
                                                    units.density("probability density"))
                                            .histogram(
                                                    "first 1,024 paths",
                                                    Ink.SKY,
                                                    Bins.of(positions(run, record), -extent, extent, BINS),
                                                    1)
                                            .line("theory", Ink.BLACK, positions, density(record, extent))
                                            .line(
                                                    "potential (not to scale)",
                                                    Ink.GREY.dashed(),
                                                    positions,
                                                    Arrays.stream(positions)
                                                            .map(potential)
                                                            .toArray())
                                            .points(
                                                    "particles",
                                                    Ink.VERMILION,
                                                    particles,
                                                    Arrays.stream(particles)
                                                            .map(potential)
                                                            .toArray())
                                            .spanning(0, peak);
                                })
                                .toList()))
                .toList();
    }
}

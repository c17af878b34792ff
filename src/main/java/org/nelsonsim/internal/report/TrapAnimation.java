package org.nelsonsim.internal.report;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/** The frames of a trap's ensembles. */
record TrapAnimation(FinishedRun result, Units units) {
    private static final int PARTICLES = 60;
    private static final int POTENTIAL_POINTS = 33;

    Animation animation() {
        double[] times = result.times();
        int[] records = Animation.thinned(times.length, 400, result.end());
        double extent = extent();
        Window window = new Window(-extent, extent);
        List<double[]> densities = Arrays.stream(records)
                .mapToObj(record -> density(record, window))
                .toList();
        List<List<Double>> wigner = result.variance(Route.WAVE)
                .or(() -> result.variance(Route.ERMAKOV))
                .filter(found -> result.appearance().gaussian().isPresent())
                .flatMap(variance -> result.chirp()
                        .map(chirp -> Arrays.stream(records)
                                .mapToObj(record -> List.of(
                                        Digits.round(variance[record] / (extent * extent)),
                                        Digits.round(chirp[record] * extent * extent)))
                                .toList()))
                .orElse(List.of());
        return new Animation(
                "The ensembles in motion",
                "Top: sixty particles in the harmonic part of their potential. Below: the histogram of the first 1,024 paths, under the density that they should have."
                        + (wigner.isEmpty()
                                ? ""
                                : " The Wigner function is the Gaussian with the quantum routes' variance and chirp."),
                Arrays.stream(records).mapToDouble(record -> times[record]).toArray(),
                clock(result, records, units),
                result.ensembles().stream()
                        .map(run -> new Animation.Cloud(
                                run.route().title(),
                                PARTICLES,
                                List.of(new Animation.Variable(
                                        "position x",
                                        units.si() ? "m" : "",
                                        result.appearance().densityLabel(),
                                        IntStream.range(0, records.length)
                                                .mapToObj(i -> frame(run, records[i], window, densities.get(i)))
                                                .toList()))))
                        .toList(),
                List.of(),
                wigner);
    }

    static List<String> clock(FinishedRun result, int[] records, Units units) {
        double[] times = result.times();
        return Arrays.stream(records)
                .mapToObj(record -> units.of(Digits.round(times[record], 4, RoundingMode.HALF_EVEN), "s")
                        + (record > result.end() ? " (hold)" : ""))
                .toList();
    }

    private Animation.Frame frame(EnsembleRun run, int record, Window window, double[] density) {
        double[] positions = run.statistics().paths().stream()
                .limit(1024)
                .mapToDouble(path -> path[record])
                .toArray();
        boolean[] running = new boolean[positions.length];
        Arrays.fill(running, true);
        double stiffness = relativeStiffness(run, result.times()[record]);
        return new Animation.Frame(
                window,
                positions,
                running,
                density,
                Arrays.stream(Sorted.even(-1, 1, POTENTIAL_POINTS - 1))
                        .map(x -> stiffness * x * x)
                        .toArray(),
                List.of(),
                "stiffness: " + Digits.brief(stiffness, 3) + " × initial");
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
    private double[] density(int record, Window window) {
        double time = result.times()[record];
        double variance = result.scenario().protocol().variance().after(time);
        DoubleUnaryOperator density = result.wave()
                .flatMap(wave ->
                        wave.frames().stream().min(Comparator.comparingDouble(frame -> Math.abs(frame.time() - time))))
                .<DoubleUnaryOperator>map(frame -> frame::at)
                .orElse(new GaussianState(variance, 0)::density);
        return Arrays.stream(window.points(Animation.POINTS)).map(density).toArray();
    }

    /** The stiffness of the trap which this ensemble feels, over its initial one. */
    private double relativeStiffness(EnsembleRun run, double time) {
        Protocol protocol = result.scenario().protocol();
        Trap initial = protocol.transition().initial();
        return run.route().is(Route.NELSON)
                ? protocol.stiffness().after(time) / initial.stiffness()
                : protocol.classicalStiffness().after(time) / initial.classicalStiffness();
    }
}

package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Moments;

/**
 * Something to measure in a {@link Simulation}, and the key to its result. Components are counted from 0. None holds more
 * memory for more paths, beyond the paths that it is asked to keep.
 *
 * @param <R> the result
 */
public final class Observer<R> {
    final BiConsumer<Frame, Gathered> watch;
    final BiFunction<Gathered, Observations, R> finish;

    /** A number that depends on where a path is. */
    @FunctionalInterface
    public interface Quantity {
        double at(double time, double[] position);
    }

    /** The share of the paths that got there, and the mean time that those took. */
    public record Passage(Estimate share, Estimate time) {}

    private Observer(BiConsumer<Frame, Gathered> watch, BiFunction<Gathered, Observations, R> finish) {
        this.watch = watch;
        this.finish = finish;
    }

    /** The mean of a component at each record. */
    public static Observer<Curve> mean(int component) {
        return curve(
                frame -> Moments.of(frame.positions[component], frame.positions[component], frame.paths),
                Estimate::mean);
    }

    /** The mean of any quantity, such as a higher moment, at each record. */
    public static Observer<Curve> mean(Quantity quantity) {
        return curve(
                frame -> {
                    double[] values = values(quantity, frame);
                    return Moments.of(values, values, frame.paths);
                },
                Estimate::mean);
    }

    public static Observer<Curve> variance(int component) {
        return covariance(component, component);
    }

    /** Between two components at the same time. */
    public static Observer<Curve> covariance(int one, int other) {
        return curve(
                frame -> Moments.of(frame.positions[one], frame.positions[other], frame.paths), Estimate::covariance);
    }

    /** Between a component and its own start. */
    public static Observer<Curve> covarianceWithStart(int component) {
        return curve(
                frame -> Moments.of(frame.positions[component], frame.start[component], frame.paths),
                Estimate::covariance);
    }

    /** Of a component at the end. */
    public static Observer<Histogram> histogram(int component, double from, double to, int bins) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.last) {
                        gathered.histogram = new Bins(from, to, bins);
                        gathered.histogram.add(frame.positions[component], frame.paths);
                    }
                },
                (gathered, run) ->
                        new Histogram(Objects.requireNonNull(gathered.histogram), OptionalLong.of(run.seed())));
    }

    /** A component of the first paths at each record: {@code [path][record]}. */
    public static Observer<double[][]> paths(int component, int count) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.record >= 0 && frame.firstPath < count) {
                        gathered.kept.add(Arrays.copyOf(
                                frame.positions[component], (int) Math.min(frame.paths, count - frame.firstPath)));
                    }
                },
                (gathered, run) -> {
                    int records = run.times().size();
                    double[][] paths = new double[(int) Math.min(count, run.paths())][records];
                    for (int path = 0; path < paths.length; path++) {
                        for (int record = 0; record < records; record++) {
                            paths[path][record] = gathered.kept
                                    .get(path / PathKernel.BLOCK * records + record)[path % PathKernel.BLOCK];
                        }
                    }
                    return paths;
                });
    }

    /** The mean of ∫ quantity dt along a path, by the trapezoid rule. */
    public static Observer<Estimate> integral(Quantity quantity) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.record == 0) {
                        gathered.running = new double[frame.paths];
                    }
                    double weight = frame.record == 0 || frame.last ? frame.dt / 2 : frame.dt;
                    for (int path = 0; path < frame.paths; path++) {
                        gathered.running[path] += weight * quantity.at(frame.time, frame.position(path));
                    }
                    if (frame.last) {
                        gathered.moments.add(Moments.of(gathered.running, gathered.running, frame.paths));
                    }
                },
                (gathered, run) -> Estimate.mean(gathered.moments.get(0), OptionalLong.of(run.seed())));
    }

    /**
     * When a quantity first reaches 0 or more, as in {@code (t, x) -> x[0] - barrier}. Only the ends of steps are seen, so
     * the time is late by an amount that falls as √dt.
     */
    public static Observer<Passage> firstPassage(Quantity distance) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.record == 0) {
                        gathered.running = new double[frame.paths];
                        Arrays.fill(gathered.running, -1);
                    }
                    for (int path = 0; path < frame.paths; path++) {
                        if (gathered.running[path] < 0 && distance.at(frame.time, frame.position(path)) >= 0) {
                            gathered.running[path] = frame.time;
                        }
                    }
                    if (frame.last) {
                        double[] passed = Arrays.stream(gathered.running)
                                .map(time -> time < 0 ? 0 : 1)
                                .toArray();
                        double[] times = Arrays.stream(gathered.running)
                                .filter(time -> time >= 0)
                                .toArray();
                        gathered.moments.addAll(List.of(
                                Moments.of(passed, passed, passed.length), Moments.of(times, times, times.length)));
                    }
                },
                (gathered, run) -> new Passage(
                        Estimate.mean(gathered.moments.get(0), OptionalLong.of(run.seed())),
                        Estimate.mean(gathered.moments.get(1), OptionalLong.of(run.seed()))));
    }

    private static Observer<Curve> curve(
            Function<Frame, Moments> take, BiFunction<Moments, OptionalLong, Estimate> estimate) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.record >= 0) {
                        gathered.moments.add(take.apply(frame));
                    }
                },
                (gathered, run) -> new Curve(
                        run.times(),
                        gathered.moments.stream()
                                .map(moments -> estimate.apply(moments, OptionalLong.of(run.seed())))
                                .toList()));
    }

    private static double[] values(Quantity quantity, Frame frame) {
        double[] values = new double[frame.paths];
        Arrays.setAll(values, path -> quantity.at(frame.time, frame.position(path)));
        return values;
    }
}

package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.PathKernel;

/**
 * Something to measure in a {@link Simulation}, and the key to its result. Components are counted from 0. None holds more
 * memory for more paths, beyond the paths that it is asked to keep.
 *
 * @param <R> the result
 */
public final class Observer<R> {
    final BiConsumer<Frame, Gathered> watch;
    final BiFunction<Gathered, Observations, R> finish;

    /** The least power of the step with which the result's error may fall. */
    final double order;

    private final int[] components;

    /** A number that depends on where a path is. */
    @FunctionalInterface
    public interface Quantity {
        double at(double time, double[] position);
    }

    /** The share of the paths that got there, and the mean time that those took. */
    public record Passage(Estimate share, Estimate time) {}

    private Observer(
            BiConsumer<Frame, Gathered> watch,
            BiFunction<Gathered, Observations, R> finish,
            double order,
            int... components) {
        this.watch = watch;
        this.finish = finish;
        this.order = order;
        this.components = components;
    }

    void requireComponentsWithin(int dimension) {
        for (int component : components) {
            if (component < 0 || component >= dimension) {
                throw new InputException("an observer asks for component " + component + ", but the equation has "
                        + (dimension == 1 ? "only component 0" : "components 0 to " + (dimension - 1))
                        + ". Count the components from 0.");
            }
        }
    }

    /** The mean of a component at each record. */
    public static Observer<Curve> mean(int component) {
        return curve(frame -> Average.mean(frame.positions[component]), component);
    }

    /** The mean of any quantity, such as a higher moment, at each record. */
    public static Observer<Curve> mean(Quantity quantity) {
        return curve(frame -> Average.mean(values(quantity, frame)));
    }

    public static Observer<Curve> variance(int component) {
        return covariance(component, component);
    }

    /** Between two components at the same time. */
    public static Observer<Curve> covariance(int one, int other) {
        return curve(frame -> Average.covariance(frame.positions[one], frame.positions[other]), one, other);
    }

    /** Between a component and its own start. */
    public static Observer<Curve> covarianceWithStart(int component) {
        return curve(frame -> Average.covariance(frame.positions[component], frame.start[component]), component);
    }

    /** Of a component at the end. */
    public static Observer<Histogram> histogram(int component, double from, double to, int bins) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.last) {
                        gathered.histogram = Histogram.empty(from, to, bins);
                        gathered.histogram.addByEdges(frame.positions[component]);
                    }
                },
                (gathered, run) ->
                        new Histogram(Objects.requireNonNull(gathered.histogram), OptionalLong.of(run.seed()), 1),
                1,
                component);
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
                },
                1,
                component);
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
                        gathered.averages.add(Average.mean(gathered.running));
                    }
                },
                (gathered, run) -> gathered.averages.get(0).estimate(run.seed()),
                1);
    }

    /**
     * When a quantity first reaches 0 or more, as in {@code (t, x) -> x[0] - barrier}. Crossings between the ends of a step
     * are drawn with the chance of the Brownian bridge. That needs a quantity that is smooth near the level: one that jumps
     * there leaves an error that falls only as √dt.
     */
    public static Observer<Passage> firstPassage(Quantity distance) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (gathered.passages == null) {
                        gathered.passages = new PassageTimes(distance, frame);
                    }
                    gathered.passages.watch(frame);
                    if (frame.last) {
                        gathered.averages.addAll(gathered.passages.averages());
                    }
                },
                (gathered, run) -> new Passage(
                        gathered.averages.get(0).estimate(run.seed()),
                        gathered.averages.get(1).estimate(run.seed())),
                0.5);
    }

    private static Observer<Curve> curve(Function<Frame, Average> take, int... components) {
        return new Observer<>(
                (frame, gathered) -> {
                    if (frame.record >= 0) {
                        gathered.averages.add(take.apply(frame));
                    }
                },
                (gathered, run) -> new Curve(
                        run.times(),
                        gathered.averages.stream()
                                .map(average -> average.estimate(run.seed()))
                                .toList()),
                1,
                components);
    }

    private static double[] values(Quantity quantity, Frame frame) {
        double[] values = new double[frame.paths];
        Arrays.setAll(values, path -> quantity.at(frame.time, frame.position(path)));
        return values;
    }
}

package org.nelsonsim.sde;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.path.PathRules;
import org.nelsonsim.internal.recording.AverageCurve;
import org.nelsonsim.internal.recording.EndHistogram;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.recording.FirstPassage;
import org.nelsonsim.internal.recording.KeptPaths;
import org.nelsonsim.internal.recording.PathIntegral;
import org.nelsonsim.internal.recording.PathQuantity;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.statistics.Average;

/**
 * Something to measure in a {@link Simulation}, and the key to its result. Components are counted from 0. None holds more
 * memory for more paths, beyond the paths that it is asked to keep.
 *
 * @param <R> the result
 */
public final class Observer<R> {
    final Function<Setting, Statistic<?>> statistic;
    final BiFunction<Statistic<?>, Observations, R> result;

    /** The least power of the step with which the result's error may fall. */
    final double order;

    private final int[] components;

    /** Tells it from other observers, as far as words can. */
    final String description;

    /** The function of the position that it was given, if any. */
    final Optional<PathQuantity> quantity;

    /** What a path keeps for it, where there are walls or stops. */
    final Optional<PathRules.Tracked> tracked;

    /** A number that depends on where a path is. */
    @FunctionalInterface
    public interface Quantity {
        double at(double time, double[] position);
    }

    /**
     * Updates what one path remembers, from its position at a time.
     *
     * @since 0.2.0
     */
    @FunctionalInterface
    public interface Update {
        void at(double time, double[] position, double[] memory);
    }

    /** The share of the paths that got there, and the mean time that those took. */
    public record Passage(Estimate share, Estimate time) {}

    /** The run that a statistic is made for. */
    record Setting(Equation equation, EvenSteps steps, double[] recordTimes, long seed) {}

    private Observer(
            String description,
            Function<Setting, Statistic<?>> statistic,
            BiFunction<Statistic<?>, Observations, R> result,
            double order,
            Optional<PathQuantity> quantity,
            Optional<PathRules.Tracked> tracked,
            int... components) {
        this.description = description + Arrays.toString(components);
        this.statistic = statistic;
        this.result = result;
        this.order = order;
        this.quantity = quantity;
        this.tracked = tracked;
        this.components = components;
    }

    private static <T extends Statistic<T>, R> Observer<R> of(
            String description,
            Class<T> type,
            Function<Setting, T> statistic,
            BiFunction<T, Observations, R> result,
            double order,
            int... components) {
        return new Observer<>(
                description,
                statistic::apply,
                (found, run) -> result.apply(type.cast(found), run),
                order,
                Optional.empty(),
                Optional.empty(),
                components);
    }

    private Observer<R> reading(PathQuantity read) {
        return new Observer<>(description, statistic, result, order, Optional.of(read), tracked, components);
    }

    private Observer<R> tracking(PathRules.Tracked kind, BiFunction<TrackedAverages, Observations, R> fromTracked) {
        return new Observer<>(
                description,
                statistic,
                (found, run) ->
                        found instanceof TrackedAverages own ? fromTracked.apply(own, run) : result.apply(found, run),
                order,
                quantity,
                Optional.of(kind),
                components);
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
        return curve("mean", (block, time) -> Average.mean(block.state().sample(component)), component);
    }

    /** The mean of any quantity, such as a higher moment, at each record. */
    public static Observer<Curve> mean(Quantity quantity) {
        return curve("mean", (block, time) -> {
                    double[] values = new double[block.paths()];
                    onPaths(quantity).fill(time, block.state(), values);
                    return Average.mean(values);
                })
                .reading(onPaths(quantity));
    }

    public static Observer<Curve> variance(int component) {
        return covariance(component, component);
    }

    /** Between two components at the same time. */
    public static Observer<Curve> covariance(int one, int other) {
        return curve(
                "covariance",
                (block, time) -> Average.covariance(
                        block.state().sample(one), block.state().sample(other)),
                one,
                other);
    }

    /** Between a component and its own start. */
    public static Observer<Curve> covarianceWithStart(int component) {
        return curve(
                "covariance with the start",
                (block, time) -> Average.covariance(
                        block.state().sample(component), block.start().sample(component)),
                component);
    }

    /** Of a component at the end. */
    public static Observer<Histogram> histogram(int component, double from, double to, int bins) {
        return of(
                "histogram " + from + " " + to + " " + bins,
                EndHistogram.class,
                setting -> new EndHistogram(component, Histogram.empty(from, to, bins)),
                (histogram, run) -> new Histogram(histogram.counts(), OptionalLong.of(run.seed()), 1),
                1,
                component);
    }

    /** A component of the first paths at each record: {@code [path][record]}. */
    public static Observer<double[][]> paths(int component, int count) {
        return of(
                "paths " + count,
                KeptPaths.class,
                setting -> new KeptPaths(component, count, setting.recordTimes().length),
                (kept, run) -> kept.paths().stream().map(double[]::clone).toArray(double[][]::new),
                1,
                component);
    }

    /** The mean of ∫ quantity dt along a path, by the trapezoid rule. */
    public static Observer<Estimate> integral(Quantity quantity) {
        return of(
                        "integral",
                        PathIntegral.class,
                        setting -> new PathIntegral(onPaths(quantity), setting.steps()),
                        (integral, run) -> Estimate.of(integral.average(), run.seed()),
                        1)
                .reading(onPaths(quantity))
                .tracking(PathRules.Tracked.INTEGRAL, (found, run) -> Estimate.of(found.value(), run.seed()));
    }

    /**
     * When a quantity first reaches 0 or more, as in {@code (t, x) -> x[0] - barrier}. Crossings between the ends of a step
     * are drawn with the chance of the Brownian bridge. That needs a quantity that is smooth near the level: one that jumps
     * there leaves an error that falls only as √dt.
     */
    public static Observer<Passage> firstPassage(Quantity distance) {
        return of(
                        "passage",
                        FirstPassage.class,
                        setting -> new FirstPassage(
                                onPaths(distance), setting.equation(), setting.steps(), setting.seed()),
                        (passage, run) -> new Passage(
                                Estimate.of(passage.share(), run.seed()), Estimate.of(passage.time(), run.seed())),
                        0.5)
                .reading(onPaths(distance))
                .tracking(
                        PathRules.Tracked.PASSAGE,
                        (found, run) -> new Passage(
                                Estimate.of(found.share(), run.seed()), Estimate.of(found.value(), run.seed())));
    }

    /**
     * The mean of any statistic of a whole path. Each path has a copy of {@code memory}, which {@code update} changes at the
     * start and after each step, until the step in which the path stops. {@code result} then makes it a number. A maximum
     * is {@code ofPath(new double[] {0}, (t, x, m) -> m[0] = Math.max(m[0], x[0]), m -> m[0])}. It sees only the ends of
     * the steps, so its error may fall as slowly as √dt.
     *
     * @since 0.2.0
     */
    public static Observer<Estimate> ofPath(double[] memory, Update update, ToDoubleFunction<double[]> result) {
        double[] first = memory.clone();
        return of(
                        "whole path " + Arrays.toString(first),
                        PathMemory.class,
                        setting -> new PathMemory(first, update, result, setting.steps()),
                        (found, run) -> Estimate.of(found.average(), run.seed()),
                        0.5)
                .reading((time, position) -> {
                    double[] once = first.clone();
                    update.at(time, position, once);
                    return result.applyAsDouble(once);
                });
    }

    /** {@code measure} takes the average over one block at one time. */
    private static Observer<Curve> curve(
            String description, BiFunction<Block, Double, Average> measure, int... components) {
        return of(
                description,
                AverageCurve.class,
                setting -> new AverageCurve(
                        setting.recordTimes().length,
                        (block, record) -> measure.apply(block, setting.recordTimes()[record])),
                (curve, run) -> new Curve(
                        run.times(),
                        curve.averages().stream()
                                .map(average -> Estimate.of(average, run.seed()))
                                .toList()),
                1,
                components);
    }

    private static PathQuantity onPaths(Quantity quantity) {
        return quantity::at;
    }
}

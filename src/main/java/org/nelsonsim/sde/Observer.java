package org.nelsonsim.sde;

import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Block;
import org.nelsonsim.internal.engine.Statistic;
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

    /** A number that depends on where a path is. */
    @FunctionalInterface
    public interface Quantity {
        double at(double time, double[] position);
    }

    /** The share of the paths that got there, and the mean time that those took. */
    public record Passage(Estimate share, Estimate time) {}

    /** The run that a statistic is made for. */
    record Setting(Equation equation, EvenSteps steps, double[] recordTimes, long seed) {}

    private <T extends Statistic<T>> Observer(
            Class<T> type,
            Function<Setting, T> statistic,
            BiFunction<T, Observations, R> result,
            double order,
            int... components) {
        this.statistic = statistic::apply;
        this.result = (found, run) -> result.apply(type.cast(found), run);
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
        return curve((block, time) -> Average.mean(block.state().sample(component)), component);
    }

    /** The mean of any quantity, such as a higher moment, at each record. */
    public static Observer<Curve> mean(Quantity quantity) {
        return curve((block, time) -> {
            double[] values = new double[block.paths()];
            onPaths(quantity).fill(time, block.state(), values);
            return Average.mean(values);
        });
    }

    public static Observer<Curve> variance(int component) {
        return covariance(component, component);
    }

    /** Between two components at the same time. */
    public static Observer<Curve> covariance(int one, int other) {
        return curve(
                (block, time) -> Average.covariance(
                        block.state().sample(one), block.state().sample(other)),
                one,
                other);
    }

    /** Between a component and its own start. */
    public static Observer<Curve> covarianceWithStart(int component) {
        return curve(
                (block, time) -> Average.covariance(
                        block.state().sample(component), block.start().sample(component)),
                component);
    }

    /** Of a component at the end. */
    public static Observer<Histogram> histogram(int component, double from, double to, int bins) {
        return new Observer<>(
                EndHistogram.class,
                setting -> new EndHistogram(component, Histogram.empty(from, to, bins)),
                (histogram, run) -> new Histogram(histogram.counts(), OptionalLong.of(run.seed()), 1),
                1,
                component);
    }

    /** A component of the first paths at each record: {@code [path][record]}. */
    public static Observer<double[][]> paths(int component, int count) {
        return new Observer<>(
                KeptPaths.class,
                setting -> new KeptPaths(component, count, setting.recordTimes().length),
                (kept, run) -> kept.paths().stream().map(double[]::clone).toArray(double[][]::new),
                1,
                component);
    }

    /** The mean of ∫ quantity dt along a path, by the trapezoid rule. */
    public static Observer<Estimate> integral(Quantity quantity) {
        return new Observer<>(
                PathIntegral.class,
                setting -> new PathIntegral(onPaths(quantity), setting.steps()),
                (integral, run) -> Estimate.of(integral.average(), run.seed()),
                1);
    }

    /**
     * When a quantity first reaches 0 or more, as in {@code (t, x) -> x[0] - barrier}. Crossings between the ends of a step
     * are drawn with the chance of the Brownian bridge. That needs a quantity that is smooth near the level: one that jumps
     * there leaves an error that falls only as √dt.
     */
    public static Observer<Passage> firstPassage(Quantity distance) {
        return new Observer<>(
                FirstPassage.class,
                setting -> new FirstPassage(onPaths(distance), setting.equation(), setting.steps(), setting.seed()),
                (passage, run) ->
                        new Passage(Estimate.of(passage.share(), run.seed()), Estimate.of(passage.time(), run.seed())),
                0.5);
    }

    /** {@code measure} takes the average over one block at one time. */
    private static Observer<Curve> curve(BiFunction<Block, Double, Average> measure, int... components) {
        return new Observer<>(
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

package org.nelsonsim.internal.sampling;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.equation.Observable;

/**
 * Something that is estimated: an observable's curve, or a passage's mean time.
 *
 * @param index of the observable
 * @param first its first slot in a {@link PathStatistics}
 * @param end its slot at the end of the duration
 */
record Quantity(Observable observable, int index, int first, int end) {
    /** Below this share of its size, a scatter is rounding. */
    static final double ROUNDING = 1e-12;

    /** The least default resolution, as a share of the largest absolute mean. */
    static final double FINEST = 1e-3;

    static Quantity curve(EquationProblem problem, int index, int records) {
        return new Quantity(problem.observables().get(index), index, 0, records - 1);
    }

    Quantity meanTime() {
        return new Quantity(observable, index, end + 1, end + 1);
    }

    boolean isTime() {
        return first > 0;
    }

    boolean isShare() {
        return observable.kind() == Observable.Kind.PASSAGE && !isTime();
    }

    IntStream slots() {
        return IntStream.rangeClosed(first, end);
    }

    double largest(IntToDoubleFunction atSlot) {
        return slots().mapToDouble(atSlot).max().orElseThrow();
    }

    /** The share of the paths that have a value. */
    double share(PathStatistics statistics) {
        return (double) statistics.sample(index, end).count() / (double) statistics.paths();
    }

    /** The standard error times the root of the number of paths. */
    double scatter(PathStatistics statistics, int slot) {
        return statistics.sample(index, slot).deviation() / Math.sqrt(share(statistics));
    }

    double size(PathStatistics statistics) {
        return largest(slot -> Math.abs(statistics.sample(index, slot).mean()));
    }

    /** The absolute change of the mean when the step is halved. */
    double gap(PathStatistics pairs, int slot) {
        return Math.abs(pairs.gap(index, slot).mean()) / share(pairs);
    }

    double gapError(PathStatistics pairs, int slot) {
        return pairs.gap(index, slot).standardError() / share(pairs);
    }

    /** The absolute error that a check must be able to catch. An observable's own resolution is not that of its time. */
    double resolution(EquationSettings settings, double largestDeviation, double largestMean) {
        return observable.resolution().isPresent() && !isTime()
                ? observable.resolution().getAsDouble()
                : Math.max(settings.resolution() * largestDeviation, FINEST * largestMean);
    }
}

package org.nelsonsim.sde;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.CoupledStatistics;

/** What a {@link Simulation} found. */
public final class Observations {
    private final List<Observer<?>> observers;
    private final List<Double> times;
    private final long paths;
    private final long seed;

    /** One statistic for each observer. */
    private final ObserverStatistics statistics;

    private final Optional<CoupledStatistics<ObserverStatistics>> halfStep;

    Observations(
            List<Observer<?>> observers,
            ObserverStatistics statistics,
            Optional<CoupledStatistics<ObserverStatistics>> halfStep,
            List<Double> times,
            long paths,
            long seed) {
        this.observers = observers;
        this.statistics = statistics;
        this.halfStep = halfStep;
        this.times = times;
        this.paths = paths;
        this.seed = seed;
    }

    public <R> R get(Observer<R> observer) {
        return observer.result.apply(statistics.statistics().get(indexOf(observer)), this);
    }

    /** The same observer's result at half the step, on the same Brownian paths. */
    public <R> R atHalfStep(Observer<R> observer) {
        return observer.result.apply(coupled().fine().statistics().get(indexOf(observer)), this);
    }

    /**
     * The step's error in an estimate: twice its change at half the step. That is right at order 1, and ample at order 2.
     * For a first passage or a statistic of the whole path it is 3.4 times the change, which is right at order ½.
     */
    public <R> double stepError(Observer<R> observer, Function<R, Estimate> estimate) {
        double change = estimate.apply(get(observer)).value()
                - estimate.apply(atHalfStep(observer)).value();
        return Math.abs(change) / (1 - StrictMath.pow(0.5, observer.order));
    }

    /** The root-mean-square distance at the end between each path and itself at half the step. It falls with the strong order. */
    public double strongError() {
        return coupled().strongError();
    }

    /**
     * Whether there was a run at half the step.
     *
     * @since 0.2.0
     */
    public boolean hasHalfStep() {
        return halfStep.isPresent();
    }

    /** The recorded times. */
    public List<Double> times() {
        return times;
    }

    public long paths() {
        return paths;
    }

    public long seed() {
        return seed;
    }

    private int indexOf(Observer<?> observer) {
        if (!observers.contains(observer)) {
            throw new InputException(
                    "this observer was not in the run. Keep it in a variable, and pass that to run(...) and to get(...).");
        }
        return observers.indexOf(observer);
    }

    private CoupledStatistics<ObserverStatistics> coupled() {
        return halfStep.orElseThrow(
                () -> new InputException("there was no run at half the step. Call withHalfStep() before run(...)."));
    }
}

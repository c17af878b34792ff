package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.CoupledStatistics;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.HalfStepCoupling;
import org.nelsonsim.internal.engine.Recording;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.engine.StatisticList;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;

/**
 * An ensemble of any {@link Sde}. It has the streams, threads and flat memory of Nelson's own routes, and one seed gives
 * the same bits on any number of threads. Each setter returns a changed copy.
 */
public final class Simulation {
    private final Sde sde;
    private double[] mean;
    private double[] deviation;
    private double duration = 1;
    private int steps = 1000;
    private int intervals = 1;
    private long paths = 100_000;
    private long seed = 1;
    private Method method = Method.EULER_MARUYAMA;
    private Execution execution = Execution.automatic();
    private boolean halfStep;

    private Simulation(Sde sde) {
        this.sde = sde;
        mean = new double[sde.dimension];
        deviation = new double[sde.dimension];
    }

    /** By default 100,000 paths start at 0, and take 1,000 Euler–Maruyama steps up to t = 1, with seed 1. */
    public static Simulation of(Sde sde) {
        return new Simulation(sde);
    }

    private Simulation with(boolean valid, String rule, Consumer<Simulation> change) {
        if (!valid) {
            throw new InputException(rule);
        }
        Simulation copy = new Simulation(sde);
        copy.mean = mean;
        copy.deviation = deviation;
        copy.duration = duration;
        copy.steps = steps;
        copy.intervals = intervals;
        copy.paths = paths;
        copy.seed = seed;
        copy.method = method;
        copy.execution = execution;
        copy.halfStep = halfStep;
        change.accept(copy);
        return copy;
    }

    /** Where the paths start. */
    public Simulation from(double... position) {
        return with(
                position.length == sde.dimension,
                "the start needs " + sde.dimension + " numbers, one for each dimension.",
                copy -> copy.mean = position.clone());
    }

    /** Scatters the start as a Gaussian with these standard deviations. */
    public Simulation spread(double... deviations) {
        return with(
                deviations.length == sde.dimension,
                "the spread needs " + sde.dimension + " numbers, one for each dimension.",
                copy -> copy.deviation = deviations.clone());
    }

    /** From t = 0 to this time, in equal steps. */
    public Simulation until(double time, int count) {
        return with(
                time > 0 && Double.isFinite(time) && count > 0 && count <= 100_000_000,
                "the time must be positive, and the steps from 1 to 1e8.",
                copy -> {
                    copy.duration = time;
                    copy.steps = count;
                });
    }

    /** Records at the start and after each of this many even intervals, to the nearest step. By default, one. */
    public Simulation recording(int count) {
        return with(
                count > 0 && count < 100_000,
                "the recorded intervals must be from 1 to 99,999.",
                copy -> copy.intervals = count);
    }

    public Simulation paths(long count) {
        return with(
                count > 1 && count <= 1_000_000_000_000L,
                "the paths must be from 2 to 1e12.",
                copy -> copy.paths = count);
    }

    public Simulation seed(long value) {
        return with(true, "", copy -> copy.seed = value);
    }

    public Simulation method(Method chosen) {
        return with(true, "", copy -> copy.method = chosen);
    }

    public Simulation execution(Execution chosen) {
        return with(true, "", copy -> copy.execution = chosen);
    }

    /** Also runs at half the step, on the same Brownian paths. That takes three times the steps, and shows the step's error. */
    public Simulation withHalfStep() {
        return with(true, "", copy -> copy.halfStep = true);
    }

    /** Simulates all paths. It throws {@link ConvergenceException} if one is not finite, and never drops it. */
    public Observations run(Observer<?>... observers) {
        List<Observer<?>> watching = List.of(observers);
        watching.forEach(observer -> observer.requireComponentsWithin(sde.dimension));
        long[] records = IntStream.rangeClosed(0, intervals)
                .mapToLong(i -> Math.round((double) steps * i / intervals))
                .distinct()
                .toArray();
        EvenSteps whole = new EvenSteps(duration, steps);
        double[] times = Arrays.stream(records).mapToDouble(whole::time).toArray();
        Equation equation = new DiagonalEquation(sde);
        Integrator scheme = scheme();
        int draws = scheme.draws(equation);
        Ensemble<StatisticList> ensemble = new Ensemble<>(
                sde.dimension,
                new GaussianStart(mean, deviation),
                whole.of(scheme, equation),
                paths,
                Streams.of(seed, RandomStream.SIMULATION, sde.dimension + (halfStep ? 2L : 1L) * steps * draws),
                Recording.of(records, () -> statistics(watching, new Observer.Setting(equation, whole, times, seed))));
        EngineOptions options =
                new EngineOptions(execution.threads(), execution.kernel() == Kernel.VECTOR, execution.progress());
        List<Double> recorded = Arrays.stream(times).boxed().toList();
        if (!halfStep) {
            return new Observations(watching, ensemble.simulate(options), Optional.empty(), recorded, paths, seed);
        }
        CoupledStatistics<StatisticList> both = new HalfStepCoupling(sde.dimension, draws)
                .couple(
                        ensemble,
                        whole.halved().of(scheme, equation),
                        () -> statistics(watching, new Observer.Setting(equation, whole.halved(), times, seed)))
                .simulate(options);
        return new Observations(watching, both.coarse(), Optional.of(both), recorded, paths, seed);
    }

    private Integrator scheme() {
        return switch (method) {
            case EULER_MARUYAMA -> Integrator.eulerMaruyama();
            case MILSTEIN -> Integrator.milstein();
            case HEUN -> Integrator.heun();
        };
    }

    /** One statistic for each observer, and then the check that all paths are finite. */
    private StatisticList statistics(List<Observer<?>> observers, Observer.Setting setting) {
        List<Statistic<?>> statistics = new ArrayList<>();
        observers.forEach(observer -> statistics.add(observer.statistic.apply(setting)));
        statistics.add(new FiniteCheck(duration, seed));
        return new StatisticList(statistics);
    }
}

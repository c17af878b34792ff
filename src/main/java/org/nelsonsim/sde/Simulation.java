package org.nelsonsim.sde;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.store.SimulationCheckpoint;

/**
 * An ensemble of any {@link Sde}. It has the streams, threads and flat memory of Nelson's own routes, and one seed gives
 * the same bits on any number of threads. Each setter returns a changed copy.
 */
public final class Simulation {
    final Sde sde;
    double[] mean;
    double[] deviation;
    Optional<Sampler> sampler = Optional.empty();
    List<Observer.Quantity> stops = List.of();
    double duration = 1;
    int steps = 1000;
    int intervals = 1;
    long paths = 100_000;
    long seed = 1;
    Method method = Method.EULER_MARUYAMA;
    Execution execution = Execution.automatic();
    boolean halfStep;
    boolean brownianPath;
    Optional<SimulationCheckpoint> checkpoint = Optional.empty();

    /**
     * Draws the start of one path into {@code position}. It must take all its random numbers from {@code random}, and
     * threads share it.
     *
     * @since 0.2.0
     */
    @FunctionalInterface
    public interface Sampler {
        void draw(RandomGenerator random, double[] position);
    }

    /**
     * Is shown one path, step by step. The array is used again, so copy what you keep.
     *
     * @since 0.2.0
     */
    @FunctionalInterface
    public interface Visitor {
        void at(double time, double[] position);
    }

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
        copy.sampler = sampler;
        copy.stops = stops;
        copy.brownianPath = brownianPath;
        copy.checkpoint = checkpoint;
        change.accept(copy);
        return copy;
    }

    /** Where the paths start. */
    public Simulation from(double... position) {
        return with(
                position.length == sde.dimension,
                "the start needs " + sde.dimension + " numbers, one for each dimension.",
                copy -> {
                    copy.mean = position.clone();
                    copy.sampler = Optional.empty();
                });
    }

    /**
     * Starts each path where a sampler puts it, which must be within the walls. A {@link #spread} is added to that.
     *
     * @since 0.2.0
     */
    public Simulation fromSampler(Sampler start) {
        return with(true, "", copy -> copy.sampler = Optional.of(start));
    }

    /**
     * Ends each path where a quantity first reaches 0 or more, as {@link Observer#firstPassage} finds it. The path keeps
     * that position, and its integrals stop growing. Each call adds a level.
     *
     * @since 0.2.0
     */
    public Simulation stoppingAt(Observer.Quantity distance) {
        return with(
                true,
                "",
                copy -> copy.stops =
                        Stream.concat(stops.stream(), Stream.of(distance)).toList());
    }

    /**
     * Shows observers the Brownian motions that drive each path, with their correlation, as further components after the
     * equation's own. The noise that the paths get stays the same.
     *
     * @since 0.2.0
     */
    public Simulation withBrownianPath() {
        return with(true, "", copy -> copy.brownianPath = true);
    }

    /**
     * Keeps a checkpoint in a folder until the run ends. The same call then goes on from it, to the same bits. A checkpoint
     * is refused if the name, a setting, an observer, the first 1,024 paths or the lambdas' values at some further points
     * differ. No test can see every change to a lambda, so change the name when you change one.
     *
     * @since 0.2.0
     */
    public Simulation checkpoint(Path folder, String name) {
        return with(true, "", copy -> copy.checkpoint = Optional.of(new SimulationCheckpoint(folder, name)));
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
        return new EnsembleRunner(this, List.of(observers)).run();
    }

    /**
     * Simulates one path on the calling thread, and keeps none of it. The visitor sees the start and the end of each step,
     * until the duration or the step in which the path stops. The seed fixes the path, which is none of those of {@link
     * #run}. It throws {@link ConvergenceException} if the path is not finite.
     *
     * @since 0.2.0
     */
    public void follow(Visitor visitor) {
        if (halfStep || checkpoint.isPresent()) {
            throw new InputException("one path has no run at half the step and no checkpoint. Leave out "
                    + (halfStep ? "withHalfStep()." : "checkpoint(...)."));
        }
        SinglePath.follow(this, visitor);
    }
}

package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.noise.Workers;
import org.nelsonsim.internal.numerics.Digits;

/**
 * An ensemble of any {@link Sde}. It has the streams, threads and flat memory of Nelson's own routes, and one seed gives
 * the same bits on any number of threads. Each setter returns a changed copy.
 */
public final class Simulation {
    private static final long MOST_RECORDS_IN_FLIGHT = 1 << 18;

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

    /** Also runs at half the step, on the same Brownian paths. That takes four times as long, and shows the step's error. */
    public Simulation withHalfStep() {
        return with(true, "", copy -> copy.halfStep = true);
    }

    /** Simulates all paths. It throws {@link ConvergenceException} if one is not finite, and never drops it. */
    public Observations run(Observer<?>... observers) {
        List<Observer<?>> watching = List.of(observers);
        watching.forEach(observer -> observer.requireComponentsWithin(sde.dimension));
        int[] records = IntStream.rangeClosed(0, intervals)
                .map(i -> (int) Math.round((double) steps * i / intervals))
                .distinct()
                .toArray();
        Streams streams = Streams.of(seed, 2, sde.dimension * ((halfStep ? 2L : 1L) * steps + 1));
        List<Gathered> total = Stream.generate(Gathered::new)
                .limit(halfStep ? 2L * observers.length + 1 : observers.length)
                .toList();
        long blocks = PathKernel.blocksFor(paths);
        int batch = (int) Math.max(execution.threads(), Math.min(256, MOST_RECORDS_IN_FLIGHT / records.length));
        try (Workers workers = new Workers(execution.threads(), execution.kernel() == Kernel.VECTOR)) {
            for (long done = 0; done < blocks; done += batch) {
                long first = done;
                Gathered[][] parts = new Gathered[(int) Math.min(batch, blocks - done)][];
                workers.forEach(
                        parts.length,
                        (noise, index) -> parts[index] = block(first + index, streams, noise, watching, records));
                for (Gathered[] part : parts) {
                    IntStream.range(0, part.length).forEach(i -> total.get(i).add(part[i]));
                }
            }
        }
        return new Observations(
                watching,
                total,
                Arrays.stream(records).mapToObj(step -> duration * step / steps).toList(),
                paths,
                seed);
    }

    private Gathered[] block(long index, Streams streams, Noise noise, List<Observer<?>> observers, int[] records) {
        List<Gathered> gathered = new ArrayList<>();
        List<Frame> ends = new ArrayList<>();
        for (int refinement = 1; refinement <= (halfStep ? 2 : 1); refinement++) {
            Frame frame = new Frame(
                    sde.dimension,
                    index * PathKernel.BLOCK,
                    (int) Math.min(PathKernel.BLOCK, paths - index * PathKernel.BLOCK),
                    Streams.of(seed, 3, 2).seedOf(index));
            noise.seek(streams.seedOf(index));
            gathered.addAll(follow(frame, noise, refinement, observers, records));
            ends.add(frame);
        }
        if (halfStep) {
            double[] gaps = new double[ends.get(0).paths];
            for (int k = 0; k < sde.dimension; k++) {
                for (int path = 0; path < gaps.length; path++) {
                    double gap = ends.get(0).positions[k][path] - ends.get(1).positions[k][path];
                    gaps[path] += gap * gap;
                }
            }
            gathered.add(new Gathered());
            gathered.get(gathered.size() - 1).averages.add(Average.mean(gaps));
        }
        execution.progress().accept((long) ends.get(0).paths * steps);
        return gathered.toArray(Gathered[]::new);
    }

    private List<Gathered> follow(
            Frame frame, Noise noise, int refinement, List<Observer<?>> observers, int[] records) {
        for (int k = 0; k < sde.dimension; k++) {
            double[] normals = noise.next();
            for (int path = 0; path < frame.paths; path++) {
                frame.start[k][path] = mean[k] + deviation[k] * normals[path];
                frame.positions[k][path] = frame.start[k][path];
            }
        }
        List<Gathered> gathered =
                Stream.generate(Gathered::new).limit(observers.size()).toList();
        int count = refinement * steps;
        frame.dt = duration / count;
        for (int step = 0, next = 0; step <= count; step++) {
            frame.time = duration * step / count;
            frame.record = step == refinement * records[next] ? next++ : -1;
            frame.last = step == count;
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).watch.accept(frame, gathered.get(i));
            }
            if (!frame.last) {
                frame.advance(sde, method, noise, halfStep ? 2 / refinement : 1);
            }
        }
        if (!Arrays.stream(frame.positions).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new ConvergenceException(
                    "a path is not finite by t = " + Digits.brief(duration) + ", with seed " + seed
                            + ". Take more steps, and check that the drift and the noise are defined wherever a path can go.");
        }
        return gathered;
    }
}

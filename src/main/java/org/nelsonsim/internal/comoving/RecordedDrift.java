package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.protocol.QuantumDrive;
import org.nelsonsim.sde.Kernel;

/**
 * The drift of a mixed state, recorded in one pass and interpolated in time, since a step of that state costs far more
 * than a step of the paths. A quintic joins the six nearest samples, never across a break or a kick. The samples lie so
 * close that a cubic would do already.
 */
public final class RecordedDrift {
    /**
     * The most by which the cubic may differ from the quintic, as a root mean square over the density, relative to the
     * osmotic velocity. Even the cubic would then move a variance by no more than about twice this.
     */
    static final double TOLERANCE = 1e-4;

    private static final int STENCIL = 6;
    private static final int MOST_PASSES = 3;
    /** Of all samples together. Each takes three doubles. */
    private static final long MOST_POINTS = 4 << 20;

    private final GridProblem problem;
    private final Grid grid;
    /** By the time at which each starts. */
    private final NavigableMap<Double, Stretch> stretches = new TreeMap<>();

    /** The samples from just after one break to just before the next. */
    private record Stretch(double[] times, List<FrameDrift.Sample> samples) {
        int interval(double time) {
            return Math.min(Sorted.floor(times, time), times.length - 2);
        }

        /** The first of so many samples about a time. */
        int lowest(double time, int count) {
            return Math.max(0, Math.min(times.length - count, interval(time) + 1 - count / 2));
        }

        /** By Lagrange's polynomial, on the points that all its samples have. The density is the last sample's before. */
        FrameDrift.Sample at(double time, int count) {
            int lowest = lowest(time, count);
            List<FrameDrift.Sample> near = samples.subList(lowest, lowest + count);
            int first = near.stream().mapToInt(FrameDrift.Sample::first).max().orElseThrow();
            int end = near.stream().mapToInt(FrameDrift.Sample::end).min().orElseThrow();
            if (end - first < 4) {
                return new FrameDrift.Sample(first, new double[0], new double[0], new double[0]);
            }
            double[] osmotic = new double[end - first];
            double[] current = new double[end - first];
            for (int n = lowest; n < lowest + count; n++) {
                double weight = 1;
                for (int other = lowest; other < lowest + count; other++) {
                    weight *= other == n ? 1 : (time - times[other]) / (times[n] - times[other]);
                }
                FrameDrift.Sample sample = samples.get(n);
                int shift = first - sample.first();
                for (int i = 0; i < osmotic.length; i++) {
                    osmotic[i] += weight * sample.osmotic()[shift + i];
                    current[i] += weight * sample.current()[shift + i];
                }
            }
            FrameDrift.Sample own = samples.get(interval(time));
            return new FrameDrift.Sample(
                    first, Arrays.copyOfRange(own.density(), first - own.first(), end - own.first()), osmotic, current);
        }

        /** A millionth of the density on points that the samples do not share counts as the whole tolerance. */
        double error(double time) {
            FrameDrift.Sample quintic = at(time, STENCIL);
            FrameDrift.Sample cubic = at(time, STENCIL - 2);
            int shift = quintic.first() - cubic.first();
            double misfit = 0;
            double scale = 0;
            for (int i = 0; i < quintic.density().length; i++) {
                double miss = quintic.osmotic()[i]
                        - cubic.osmotic()[shift + i]
                        + quintic.current()[i]
                        - cubic.current()[shift + i];
                misfit += quintic.density()[i] * miss * miss;
                scale += quintic.density()[i] * quintic.osmotic()[i] * quintic.osmotic()[i];
            }
            double shared = Arrays.stream(quintic.density()).reduce(0, Double::sum)
                    / Arrays.stream(samples.get(interval(time)).density()).reduce(0, Double::sum);
            double error = Math.max(Math.sqrt(misfit / scale), 1e6 * TOLERANCE * (1 - shared));
            return Double.isNaN(error) ? 1 : error;
        }
    }

    private RecordedDrift(TravellingSolution solution, Kernel kernel, double[] breaks, TimeGrid steps) {
        problem = solution.problem();
        grid = solution.first().space().grid();
        GridPass gridPass = new GridPass(
                problem.start(solution.first().space(), kernel),
                problem.system().drive(),
                steps);
        Iterator<TimeGrid.Span> spans = steps.iterator();
        for (int stretch = 1; stretch < breaks.length; stretch++) {
            double time = breaks[stretch - 1];
            double end = breaks[stretch];
            gridPass.passKick();
            NavigableMap<Double, FrameDrift.Sample> samples = new TreeMap<>();
            samples.put(time, FrameDrift.sample(problem, gridPass.state()));
            // Two samples that nearly coincide would magnify their round-off.
            double least = 1e-6 * Math.min(steps.largestStep(), (end - time) / (double) steps.steps());
            while (time < end) {
                time = spans.next().to();
                gridPass.approach(time);
                if (time == end || Math.min(time - samples.lastKey(), end - time) > least) {
                    samples.put(time, FrameDrift.sample(problem, gridPass.state()));
                }
            }
            stretches.put(
                    samples.firstKey(),
                    new Stretch(
                            samples.keySet().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray(),
                            List.copyOf(samples.values())));
        }
    }

    /** Not if the state is pure, starts with nodes, or lies on an absorbing grid, whose frame is not smooth. */
    public static boolean applies(TravellingSolution solution) {
        return solution.problem().isMixed()
                && !FrameDrift.hasNodes(solution.problem())
                && !solution.first().space().absorbing();
    }

    /** Empty unless it {@link #applies}, or if the tolerance takes more than {@code mostSteps}. */
    public static Optional<RecordedDrift> of(TravellingSolution solution, Kernel kernel, long mostSteps) {
        GridProblem problem = solution.problem();
        Space space = solution.first().space();
        if (!applies(solution)) {
            return Optional.empty();
        }
        TimeGrid own = solution.first().steps();
        double[] edges = own.edges();
        Drive drive = problem.system().drive();
        QuantumDrive kicks = drive.stiffness();
        double[] jumps = drive.knots().breaks();
        double[] breaks = Arrays.stream(edges)
                .filter(time -> time == 0
                        || time == edges[edges.length - 1]
                        || Arrays.binarySearch(jumps, time) >= 0
                        || kicks.kickAt(time) != 0)
                .toArray();
        long[] counts = new long[edges.length - 1];
        Arrays.setAll(counts, cell -> {
            int stretch = Sorted.floor(breaks, edges[cell]);
            return Math.max(
                    own.stepsUntil(edges[cell + 1]) - own.stepsUntil(edges[cell]),
                    TimeGrid.stepsOver(
                            edges[cell + 1] - edges[cell], (breaks[stretch + 1] - breaks[stretch]) / STENCIL));
        });
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            TimeGrid steps = new TimeGrid(edges, counts);
            if (steps.steps() > Math.min(mostSteps, MOST_POINTS / space.grid().points())) {
                break;
            }
            RecordedDrift drift = new RecordedDrift(solution, kernel, breaks, steps);
            double[] errors = drift.errors(edges);
            if (Arrays.stream(errors).allMatch(error -> error <= TOLERANCE)) {
                return Optional.of(drift);
            }
            Arrays.setAll(counts, cell -> (long) Math.ceil(
                    (double) counts[cell] * Math.max(1, StrictMath.pow(3 * errors[cell] / TOLERANCE, 0.25))));
        }
        return Optional.empty();
    }

    /** For each cell, the largest error of an interval that draws on it. */
    private double[] errors(double[] edges) {
        double[] errors = new double[edges.length - 1];
        for (Stretch stretch : stretches.values()) {
            double[] times = stretch.times();
            if (times.length < STENCIL) {
                Arrays.fill(errors, Double.POSITIVE_INFINITY);
                return errors;
            }
            for (int n = 1; n < times.length; n++) {
                double middle = (times[n - 1] + times[n]) / 2;
                double error = stretch.error(middle);
                int lowest = stretch.lowest(middle, STENCIL - 2);
                for (int near = lowest; near < lowest + STENCIL - 3; near++) {
                    int cell = Sorted.floor(edges, times[near]);
                    errors[cell] = Math.max(errors[cell], error);
                }
            }
        }
        return errors;
    }

    /** The drift after any kick at a time, for a step of length {@code dt}. */
    public Drift after(double time, double dt) {
        return at(Objects.requireNonNull(stretches.floorEntry(time)).getValue(), time, dt);
    }

    /** The drift before any kick at a time, which is after the start. */
    public Drift before(double time, double dt) {
        return at(Objects.requireNonNull(stretches.lowerEntry(time)).getValue(), time, dt);
    }

    private Drift at(Stretch stretch, double time, double dt) {
        return FrameDrift.of(problem, grid, stretch.at(time, STENCIL)).apply(dt);
    }
}

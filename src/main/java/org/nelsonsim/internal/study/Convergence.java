package org.nelsonsim.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Refinement;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.execution.ExecutionOptions;
import org.nelsonsim.internal.grid.HarmonicWavePlan;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.route.GuidingWave;
import org.nelsonsim.internal.route.LinearProcess;
import org.nelsonsim.internal.route.WaveRoute;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Stationary;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.OrderFit;

/** Measures the orders of the schemes on a scenario's own protocol. */
public final class Convergence implements OrderStudy {
    private static final int LEVELS = 6;
    private static final int GROUPS = 16;
    private static final int OBSERVED_TIMES = 16;
    private static final int MOST_COARSE_STEPS = 20_000;

    private final Scenario scenario;
    private final Evolution classical;
    private final Evolution packet;
    private final Optional<WaveRoute> wave;
    private final double[] edges;

    /** The indices of the edges at which errors are taken. */
    private final int[] observed;

    /**
     * One measured order. A trap's errors are relative, and the root mean square over the observed times.
     *
     * @param kind {@code weak} (of the variance), {@code strong} (of the paths) or {@code deterministic}
     * @param orderError the standard error of the order, from the sampling and from the bend of the curve
     * @param steps the mean step of each level
     * @param errorBars the standard errors of the errors
     * @param quantity the observable or the state of an equation; empty for a trap
     * @param finding of an equation
     */
    public record Study(
            String route,
            String scheme,
            String kind,
            double theory,
            double order,
            double orderError,
            double[] steps,
            double[] errors,
            double[] errorBars,
            String quantity,
            Optional<MeasuredOrder.Finding> finding) {}

    /** Plans the study, and refuses one that has nothing to measure or would break a limit. */
    public Convergence(
            Scenario scenario, Timeline timeline, Evolution classical, Evolution packet, Optional<WaveRoute> wave) {
        this.scenario = scenario;
        this.classical = classical;
        this.packet = packet;
        this.wave = wave;
        Protocol protocol = scenario.protocol();
        double end = protocol.duration() > 0 ? protocol.duration() : timeline.last();
        if (end == 0) {
            throw new InputException(
                    "record.hold",
                    "the protocol and the hold take no time, so there is no step to measure. Give a hold.");
        }
        double[] marks = Sorted.even(0, end, OBSERVED_TIMES);
        double[] knots = protocol.knots().times();
        Arrays.setAll(marks, i -> Sorted.snap(knots, marks[i], Knots.ROUND_OFF * end));
        // Cells a quarter as long as the planner's, where even the coarsest level shows the order.
        edges = StepPlanner.cells(
                Sorted.union(marks, knots),
                Sorted.union(classical.mesh(), packet.mesh()),
                time -> 8
                        * Math.max(
                                protocol.particle().diffusion()
                                        / packet.variance().after(time),
                                Math.abs(classical.relaxationRate().after(time))));
        observed = Arrays.stream(marks)
                .skip(1)
                .mapToInt(time -> Sorted.floor(edges, time))
                .toArray();
        if (edges.length > MOST_COARSE_STEPS) {
            throw new InputException(
                    "protocol",
                    "a convergence study has a limit of " + Digits.count(MOST_COARSE_STEPS)
                            + " steps on its coarsest level. Take a shorter or smoother protocol.");
        }
    }

    /** In paths. */
    @Override
    public double work() {
        return 2.0
                * (double) trajectories()
                * (double) scenario.validation().routes().stream()
                        .filter(Route::isEnsemble)
                        .count();
    }

    @Override
    public double expectedSeconds(Execution execution) {
        return 2e-9 * work() * edges.length * (4 << LEVELS) / execution.threads();
    }

    @Override
    public List<Study> measure(Execution execution) {
        List<Study> studies = new ArrayList<>();
        for (Route route : scenario.validation().routes()) {
            if (route.isEnsemble()) {
                List<GuidingWave.Ends> drifts = route == Route.NELSON ? finestDrifts(execution.kernel()) : List.of();
                for (Integrator scheme : List.of(Integrator.eulerMaruyama(), Integrator.heun())) {
                    studies.addAll(ensemble(route, scheme, drifts, execution));
                }
            }
        }
        if (scenario.validation().routes().contains(Route.WAVE)) {
            for (Splitting splitting : EnumSet.of(Splitting.STRANG, wavePlan().splitting())) {
                studies.add(splitOperator(splitting, execution.kernel()));
            }
        }
        return studies;
    }

    private HarmonicWavePlan wavePlan() {
        return (HarmonicWavePlan) wave.orElseThrow().plan();
    }

    private long trajectories() {
        return scenario.ensemble()
                .trajectories()
                .orElse(EnsembleSettings.DEFAULT.trajectories().getAsLong());
    }

    private TimeGrid grid(int level) {
        long[] counts = new long[edges.length - 1];
        Arrays.fill(counts, 2L << level);
        return new TimeGrid(edges, counts);
    }

    private double[] meanSteps() {
        return IntStream.range(0, LEVELS - 1)
                .mapToDouble(
                        level -> edges[edges.length - 1] / (double) grid(level).steps())
                .toArray();
    }

    /** One wave guides all levels, so that its own error drops out of their differences. */
    private List<GuidingWave.Ends> finestDrifts(Kernel kernel) {
        GuidingWave guide = wave.orElseThrow().start(kernel);
        List<GuidingWave.Ends> drifts = new ArrayList<>();
        grid(LEVELS - 1).forEach(span -> drifts.add(guide.cross(span)));
        return drifts;
    }

    private List<Study> ensemble(Route route, Integrator scheme, List<GuidingWave.Ends> drifts, Execution execution) {
        Protocol protocol = scenario.protocol();
        LinearProcess langevin =
                new LinearProcess(classical, scheme, protocol.particle().diffusion());
        List<List<Step>> levels = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            int stride = 1 << (LEVELS - 1 - level);
            List<Step> steps = new ArrayList<>();
            for (TimeGrid.Span span : grid(level)) {
                int first = steps.size() * stride;
                steps.add(
                        route == Route.LANGEVIN
                                ? langevin.step(span)
                                : scheme.step(
                                        drifts.get(first).start(),
                                        drifts.get(first + stride - 1).end(),
                                        span.length(),
                                        langevin.diffusion()));
            }
            levels.add(steps);
        }
        List<Refinement.Gaps> groups = new Refinement(
                        protocol.transition().initial().variance(),
                        levels,
                        Arrays.stream(observed).map(edge -> 2 * edge).toArray())
                .simulate(
                        GROUPS,
                        trajectories(),
                        scenario.ensemble().seed(),
                        route == Route.LANGEVIN ? RandomStream.LANGEVIN : RandomStream.NELSON,
                        ExecutionOptions.of(execution));
        return List.of(
                jackknife(
                        route,
                        scheme,
                        "weak",
                        scheme.weakOrder(),
                        groups,
                        some -> errors(some, Refinement.Gaps::weak, 2)),
                jackknife(route, scheme, "strong", 1, groups, some -> errors(some, Refinement.Gaps::strong, 1)));
    }

    /** The root of the mean, over the times, of a power of the gap relative to the variance. */
    private double[] errors(List<Refinement.Gaps> groups, Function<Refinement.Gaps, double[][]> gap, int power) {
        double[] errors = new double[LEVELS - 1];
        for (int level = 0; level < errors.length; level++) {
            for (int time = 0; time < observed.length; time++) {
                double sum = 0;
                double squares = 0;
                for (Refinement.Gaps group : groups) {
                    sum += gap.apply(group)[level][time];
                    squares += group.squares()[time];
                }
                errors[level] += StrictMath.pow(sum / squares, power) / observed.length;
            }
            errors[level] = Math.sqrt(errors[level]);
        }
        return errors;
    }

    /** The levels share their noise, so their errors are correlated. Leaving out one group at a time allows for that. */
    private Study jackknife(
            Route route,
            Integrator scheme,
            String kind,
            int theory,
            List<Refinement.Gaps> groups,
            Function<List<Refinement.Gaps>, double[]> measure) {
        double[] steps = meanSteps();
        List<double[]> partial = groups.stream()
                .map(left -> measure.apply(
                        groups.stream().filter(group -> !group.equals(left)).toList()))
                .toList();
        double[] errors = measure.apply(groups);
        OrderFit fit = OrderFit.of(steps, errors);
        double sampling = spread(partial.stream()
                .mapToDouble(some -> OrderFit.of(steps, some).order())
                .toArray());
        double[] bars = IntStream.range(0, errors.length)
                .mapToDouble(level ->
                        spread(partial.stream().mapToDouble(some -> some[level]).toArray()))
                .toArray();
        return new Study(
                route.toString(),
                scheme.toString(),
                kind,
                theory,
                fit.order(),
                StrictMath.hypot(sampling, fit.standardError()),
                steps,
                errors,
                bars,
                "",
                Optional.empty());
    }

    private static double spread(double[] partial) {
        double mean = Arrays.stream(partial).reduce(0, Double::sum) / partial.length;
        return Math.sqrt(Arrays.stream(partial)
                        .map(value -> (value - mean) * (value - mean))
                        .reduce(0, Double::sum)
                * (partial.length - 1)
                / partial.length);
    }

    /** The grid's variance against the Ermakov equation's. */
    private Study splitOperator(Splitting splitting, Kernel kernel) {
        Protocol protocol = scenario.protocol();
        // At order 4 the finer levels would sink into round-off.
        double[] steps = Arrays.copyOf(meanSteps(), splitting.order() > 2 ? 3 : LEVELS - 1);
        double[] errors = new double[steps.length];
        for (int level = 0; level < errors.length; level++) {
            Grid points = wavePlan().grid();
            Wavefunction evolved = new Wavefunction(
                    protocol.particle(),
                    points,
                    Stationary.harmonic(points, protocol.transition().initial().variance(), 0),
                    splitting,
                    kernel);
            Propagator operator = new Propagator(evolved, protocol.drive(), grid(level));
            for (int edge : observed) {
                operator.approach(edges[edge]);
                double error =
                        evolved.observe(0, 0).variance() / packet.variance().after(edges[edge]) - 1;
                errors[level] += error * error / observed.length;
            }
            errors[level] = Math.sqrt(errors[level]);
        }
        OrderFit fit = OrderFit.of(steps, errors);
        return new Study(
                Route.WAVE.toString(),
                splitting.toString(),
                "deterministic",
                splitting.order(),
                fit.order(),
                fit.standardError(),
                steps,
                errors,
                new double[errors.length],
                "",
                Optional.empty());
    }
}

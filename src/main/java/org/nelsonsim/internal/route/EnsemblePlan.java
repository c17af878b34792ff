package org.nelsonsim.internal.route;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.grid.StateShape;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.Scheme;
import org.nelsonsim.sde.Kernel;

/** The size of the ensembles, and the steps that they share. */
public final class EnsemblePlan implements EnsembleDesign {
    /** The automatic step keeps the bias under this many standard errors. */
    public static final double AUTOMATIC_BIAS = 0.2;

    private static final long LEAST_PILOT = 8192;

    private final EnsembleSettings settings;
    private final long keptPaths;
    private final Map<Route, LinearProcess> processes;
    /** The processes by whose errors the steps are chosen. */
    private final List<LinearProcess> planned = new ArrayList<>();

    private final Timeline timeline;
    private final double[] landings;
    private final EnsembleTests budget;
    private final long trajectories;
    private final TimeGrid grid;
    private final StateShape shape;

    public EnsemblePlan(Scenario scenario, Timeline timeline, Map<Route, LinearProcess> processes, StateShape shape) {
        this.shape = shape;
        this.settings = scenario.ensemble();
        keptPaths = scenario.record().paths();
        this.timeline = timeline;
        this.processes = processes;
        for (LinearProcess process : processes.values()) {
            planned.add(
                    shape.smooth() && !upgrades(settings, shape)
                            ? process
                            : new LinearProcess(process.exact(), Integrator.eulerMaruyama(), process.diffusion()));
        }
        Knots knots = scenario.protocol().knots();
        landings = Sorted.union(timeline.times(), knots.breaks());
        budget = new EnsembleTests(scenario.validation().falseAlarmRate(), processes.size(), timeline);
        trajectories = settings.trajectories()
                .orElseGet(() -> enough(scenario.validation().resolution()));
        TimeGrid plain = settings.dt().isPresent()
                ? TimeGrid.landingOn(landings, settings.dt().getAsDouble())
                : automatic(knots);
        Optional<LinearProcess> limit = limit(plain);
        limit.ifPresent(planned::add);
        TimeGrid chosen = limit.isPresent() && settings.dt().isEmpty() ? automatic(knots) : plain;
        grid = upgrades(settings, shape) ? chosen.thinned(shape.heunStride()) : chosen;
        if (grid.steps() > StepPlanner.MOST_STEPS) {
            throw settings.dt().isPresent()
                    ? StepPlanner.tooManySteps("ensemble.dt", "take a larger dt.")
                    : StepPlanner.tooManySteps(
                            "ensemble.trajectories",
                            "take fewer trajectories, a scheme of higher order, or a shorter protocol.");
        }
    }

    /** The scheme that the ensembles of such a state take. */
    public static Scheme scheme(EnsembleSettings settings, StateShape shape) {
        return upgrades(settings, shape) ? Scheme.HEUN : settings.scheme();
    }

    private static boolean upgrades(EnsembleSettings settings, StateShape shape) {
        return settings.automaticScheme() && settings.dt().isEmpty() && shape.heunStride() > 1;
    }

    /** The error of the limit on the drift near nodes, if on these steps it would pass half a standard error. */
    private Optional<LinearProcess> limit(TimeGrid steps) {
        LinearProcess process = planned.get(0);
        double error = Math.sqrt((shape.kurtosis() - 1) / (double) trajectories);
        return Optional.of(new LinearProcess(
                        process.exact(),
                        new LimitedDrift(process.exact(), shape.kurtosis() * (2 * shape.level() + 1)),
                        process.diffusion()))
                .filter(limited -> shape.level() > 0
                        && steps.steps() <= StepPlanner.MOST_STEPS
                        && limited.forecast(steps, timeline).bias() > error / 2);
    }

    private long enough(double resolution) {
        // A fixed step may use a whole standard error before it counts as too coarse.
        double needed = budget.trajectoriesFor(resolution, settings.dt().isPresent() ? 1 : AUTOMATIC_BIAS);
        while (shape.biasMultiple() > 0
                && needed <= EnsembleSettings.MOST_TRAJECTORIES
                && expectedResolution((long) needed) > resolution) {
            needed = Digits.round(1.1 * needed, 2, RoundingMode.UP);
        }
        if (needed > EnsembleSettings.MOST_TRAJECTORIES) {
            throw tooManyTrajectories(needed);
        }
        return (long) needed;
    }

    public static InputException tooManyTrajectories(double needed) {
        return new InputException(
                "validation.resolution",
                "this resolution needs " + Digits.brief(needed) + " trajectories, past the limit of "
                        + Digits.count(EnsembleSettings.MOST_TRAJECTORIES) + ". Ask for a coarser one.");
    }

    /** Where the bias is measured, its uncertainty counts too. It is largest where paths at the two steps drift apart. */
    private double expectedResolution(long size) {
        double spread = Math.sqrt(shape.kurtosis() - 1);
        double pilotError = spread / Math.sqrt((double) pilot(size));
        return budget.resolution(
                spread / Math.sqrt((double) size), (shape.level() > 0 ? 2 : 0.4) * shape.biasMultiple() * pilotError);
    }

    private TimeGrid automatic(Knots knots) {
        double[] mesh = Sorted.union(processes.values().stream()
                .map(process -> process.exact().mesh())
                .toArray(double[][]::new));
        double[] cells = StepPlanner.cells(
                Sorted.union(timeline.times(), knots.times()),
                mesh,
                time -> largest(process -> Math.max(
                        process.forgetting(time),
                        2 * Math.abs(process.exact().relaxationRate().after(time)))));
        return new StepPlanner(
                        cells,
                        order(),
                        this::defect,
                        span -> -largest(process -> -process.forgetting((span.from() + span.to()) / 2)) * span.length())
                .plan(tolerance(), this::bias);
    }

    /** The larger of the routes' defects. They are the same where the two stiffnesses are analogues. */
    private double defect(TimeGrid.Span span) {
        double largest = 0;
        for (LinearProcess process : planned) {
            double defect = process.defect(span);
            largest = Math.abs(defect) > Math.abs(largest) ? defect : largest;
        }
        return largest;
    }

    /** A handful of paths has so large a standard error that a fifth of it would be no step size at all. */
    private double tolerance() {
        return Math.min(0.01, AUTOMATIC_BIAS * EnsembleTests.standardError(trajectories)) / shape.stepReduction();
    }

    private double bias(TimeGrid steps) {
        return largest(process -> process.forecast(steps, timeline).bias());
    }

    private double largest(ToDoubleFunction<LinearProcess> measure) {
        double largest = Double.NEGATIVE_INFINITY;
        for (LinearProcess process : planned) {
            largest = Math.max(largest, measure.applyAsDouble(process));
        }
        return largest;
    }

    @Override
    public double stepThatWouldDo() {
        return StepPlanner.stepThatWouldDo(landings, grid.largestStep(), order(), tolerance(), this::bias);
    }

    /** A route's ensemble, from the steps that it takes. Each route has streams of its own. */
    Ensemble<PositionStatistics> ensemble(Route route, Iterable<? extends Step> steps) {
        Streams streams = Streams.of(
                settings.seed(),
                route == Route.LANGEVIN ? RandomStream.LANGEVIN : RandomStream.NELSON,
                grid.steps() + 1);
        LinearStep start = LinearStep.gaussian(process(route).exact().variance().after(0));
        return new Ensemble<>(start, steps, trajectories, streams, recording(route, keptPaths));
    }

    PositionRecording recording(Route route, long paths) {
        Schedule variance = process(route).exact().variance();
        double[] times = timeline.times();
        return new PositionRecording(
                Arrays.stream(times).mapToLong(grid::stepsUntil).toArray(),
                Arrays.stream(timeline.snapshots())
                        .mapToObj(record ->
                                new PositionRecording.Window(record, 6 * Math.sqrt(variance.after(times[record]))))
                        .toList(),
                (int) Math.max(paths, PositionRecording.pathsForFigures(times.length)));
    }

    LinearProcess process(Route route) {
        return Objects.requireNonNull(processes.get(route));
    }

    Set<Route> routes() {
        return processes.keySet();
    }

    /** The weak order of the steps. */
    int order() {
        return planned.get(0).scheme().weakOrder();
    }

    /** The paths of each of the two ensembles that measure a bias. */
    static long pilot(long trajectories) {
        return Math.min(trajectories, Math.max(LEAST_PILOT, trajectories / 6));
    }

    /** The steps of all paths of one route, their starts included. */
    double pathSteps() {
        return (double) trajectories * (double) (grid.steps() + 1);
    }

    /** A guess at one route's time under a linear drift. */
    double expectedSeconds(Kernel kernel, int cores) {
        return (kernel == Kernel.VECTOR ? 1e-9 : 5e-9) * pathSteps() / cores;
    }

    Timeline timeline() {
        return timeline;
    }

    long seed() {
        return settings.seed();
    }

    @Override
    public String scheme() {
        return scheme(settings, shape).toString();
    }

    @Override
    public long keptPaths() {
        return keptPaths;
    }

    StateShape shape() {
        return shape;
    }

    @Override
    public EnsembleTests budget() {
        return budget;
    }

    @Override
    public long trajectories() {
        return trajectories;
    }

    @Override
    public TimeGrid grid() {
        return grid;
    }
}

package org.nelsonsim.internal.route;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.JoinedStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.sde.Kernel;

/**
 * An ensemble under any steps, compared with a deterministic route. Pilots on shared Brownian paths, at a step and at half
 * of it, measure its bias, and the step is halved until that is small beside the standard error. A part's name holds its
 * halvings and its size, so another process can rebuild it.
 */
public final class MeasuredEnsemble {
    private static final int MOST_HALVINGS = 14;
    /** Neither the step nor the size is refined by itself beyond this many steps of all paths. */
    private static final double MOST_PATH_STEPS = 2e10;
    /** Nor the size beyond this, unless the scenario asks for as many as the resolution needs. */
    private static final long MOST_UNASKED = 4_000_000;

    private static final String PATHS = "paths";
    private static final String WHOLE = "whole";
    private static final String HALF = "half";

    private final RouteName route;
    private final RandomStream stream;
    private final AxisScenario scenario;
    private final EnsembleSettings settings;
    private final Timeline timeline;
    private final EnsembleTests budget;
    private final TimeGrid first;

    /** The ensemble, and the bias that its step has. */
    public record Measured(EnsembleRun run, StepBias bias) {}

    private record Design(
            EnsembleTests budget,
            long trajectories,
            long keptPaths,
            TimeGrid grid,
            String scheme,
            double stepThatWouldDo)
            implements EnsembleDesign {}

    /**
     * @param ensembles how many share the run's false alarms
     * @param firstGrid where the search starts. Its edges must include the {@link #landings}. A given dt overrules it
     * @throws InputException if there are too many steps
     */
    public MeasuredEnsemble(
            RouteName route,
            RandomStream stream,
            AxisScenario scenario,
            Timeline timeline,
            int ensembles,
            Optional<TimeGrid> firstGrid) {
        this.route = route;
        this.stream = stream;
        this.scenario = scenario;
        this.timeline = timeline;
        settings = scenario.settings().ensemble();
        budget = new EnsembleTests(scenario.settings().validation().falseAlarmRate(), ensembles, timeline);
        double[] landings = landings(scenario, timeline);
        first = settings.dt().isPresent()
                ? TimeGrid.landingOn(landings, settings.dt().getAsDouble())
                : firstGrid.orElseGet(() -> TimeGrid.landingOn(landings, timeline.last() / 64));
        if (first.steps() > StepPlanner.MOST_STEPS) {
            throw settings.dt().isPresent()
                    ? StepPlanner.tooManySteps("ensemble.dt", "take a larger dt.")
                    : StepPlanner.tooManySteps("protocol", "shorten the protocol or the hold.");
        }
    }

    /** The times that no step may pass over. */
    public static double[] landings(AxisScenario scenario, Timeline timeline) {
        return Sorted.union(timeline.times(), scenario.system().drive().knots().breaks());
    }

    /** Chooses the step and the size, and simulates. The caller adds the run to the results. */
    public Measured run(RunContext context, MeasuredPaths paths) {
        long size = size(paths, 0);
        int halvings = 0;
        StepBias bias = pilots(context, paths, halvings, size);
        double before = Double.POSITIVE_INFINITY;
        while (settings.dt().isEmpty() && halvings < MOST_HALVINGS && affordable(halvings + 1, size)) {
            double allowed = bias.allowed(size);
            // Where paths at the two steps drift apart, the margin is mostly noise, which a smaller step hardly cuts.
            boolean pays = allowed > 1
                    && paths.weakOrder() >= 1
                    && allowed < 0.6 * before
                    && resolution(paths, size, bias) > wanted();
            if (bias.certain(size) <= EnsemblePlan.AUTOMATIC_BIAS && !pays) {
                break;
            }
            before = allowed;
            halvings++;
            bias = pilots(context, paths, halvings, size);
        }
        for (int round = 0; round < 3 && resolution(paths, size, bias) > wanted(); round++) {
            long larger = size(
                    paths,
                    1.15 * (double) size * Math.min(9, StrictMath.pow(resolution(paths, size, bias) / wanted(), 2)));
            if (larger <= size || !affordable(halvings, larger) || bias.certain(size) > 1) {
                break;
            }
            if (bias.certain(larger) > 2 * EnsemblePlan.AUTOMATIC_BIAS
                    && settings.dt().isEmpty()) {
                halvings++;
            } else if (EnsemblePlan.pilot(larger) == EnsemblePlan.pilot(size)) {
                size = larger;
                continue;
            }
            size = larger;
            bias = pilots(context, paths, halvings, size);
        }
        return new Measured(finish(simulate(context, paths, PATHS, halvings, size), paths, grid(halvings), bias), bias);
    }

    private EnsembleRun finish(PositionStatistics statistics, MeasuredPaths paths, TimeGrid grid, StepBias bias) {
        EnsembleReference plain = EnsembleReference.of(paths.history(), paths.frame());
        boolean few = paths.window()
                .filter(window ->
                        Arrays.stream(window.inside()).anyMatch(share -> share * (double) statistics.count() < 30))
                .isPresent();
        EnsembleReference reference = new EnsembleReference(
                plain.frame(),
                plain.below(),
                plain.doubt()
                        .or(() -> paths.doubt(grid))
                        .or(() -> Optional.of("Too few paths stay within the window for a test.")
                                .filter(doubt -> few)),
                paths.window().map(window -> bias::lost));
        Design design = new Design(
                budget,
                statistics.count(),
                scenario.settings().record().paths(),
                grid,
                paths.scheme(),
                grid.largestStep() / 2);
        return new EnsembleRun(
                route, statistics, design, Optional.empty(), bias.target(statistics.count()), Optional.of(reference));
    }

    private double wanted() {
        return scenario.settings().validation().resolution();
    }

    private double resolution(MeasuredPaths paths, long size, StepBias bias) {
        return 1.01 * budget.resolution(spread(paths) / Math.sqrt((double) size), bias.relative());
    }

    /** The largest relative standard error of a variance, times the root of the size. */
    private double spread(MeasuredPaths paths) {
        return IntStream.range(0, timeline.size())
                .mapToDouble(record -> Math.sqrt((paths.history().kurtosis(record) - 1)
                        / paths.window().map(window -> window.inside()[record]).orElse(1.0)))
                .max()
                .orElseThrow();
    }

    /** The given size, or else what the resolution needs with a bias of one standard error, and no less than {@code least}. */
    private long size(MeasuredPaths paths, double least) {
        long given = settings.trajectories().orElse(2);
        if (settings.trajectories().isPresent() && !scenario.automaticSize()) {
            return given;
        }
        double errors = (budget.variance().threshold() + EnsembleTests.POWER + 1) * spread(paths) / wanted();
        double needed = Math.max(least, 1 + errors * errors);
        long most = settings.trajectories().isPresent()
                ? Math.min(MOST_UNASKED, (long) (MOST_PATH_STEPS / 4 / (double) first.steps()))
                : EnsembleSettings.MOST_TRAJECTORIES;
        if (!(needed <= (double) most) && settings.trajectories().isEmpty()) {
            throw new InputException(
                    "validation.resolution",
                    "this resolution needs " + Digits.brief(needed) + " trajectories, past the limit of "
                            + Digits.count(most) + ". Ask for a coarser one.");
        }
        // A size that is out of reach is not approached: the check of the resolution says what it would take.
        return needed <= (double) most ? Math.max(given, (long) Digits.round(needed, 2, RoundingMode.UP)) : given;
    }

    private boolean affordable(int halvings, long size) {
        double steps = (double) (first.steps() << halvings);
        return steps <= StepPlanner.MOST_STEPS && steps * (double) Math.min(size, MOST_UNASKED) <= MOST_PATH_STEPS;
    }

    private StepBias pilots(RunContext context, MeasuredPaths paths, int halvings, long size) {
        long pilot = EnsemblePlan.pilot(size);
        return new StepBias(
                paths,
                bounds(paths),
                timeline,
                simulate(context, paths, WHOLE, halvings, pilot),
                simulate(context, paths, HALF, halvings, pilot));
    }

    private PositionStatistics simulate(RunContext context, MeasuredPaths paths, String kind, int halvings, long size) {
        return context.simulate(
                route.key() + "_" + kind + "_" + halvings + "_" + size,
                build(paths, kind, halvings, size, context.kernel()));
    }

    /** For {@link RoutePlan#ensemble}. The paths are asked for only if the part is one of this ensemble's. */
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel, Supplier<MeasuredPaths> paths) {
        Matcher name = Pattern.compile(Pattern.quote(route.key()) + "_(paths|whole|half)_(\\d{1,2})_(\\d{1,13})")
                .matcher(part);
        return name.matches()
                ? Optional.of(build(
                        paths.get(),
                        name.group(1),
                        Integer.parseInt(name.group(2)),
                        Long.parseLong(name.group(3)),
                        kernel))
                : Optional.empty();
    }

    private Ensemble<PositionStatistics> build(
            MeasuredPaths paths, String kind, int halvings, long size, Kernel kernel) {
        TimeGrid grid = grid(kind.equals(HALF) ? halvings + 1 : halvings);
        Iterable<? extends Step> plain = paths.steps(grid, kernel);
        Iterable<Step> joined = () -> {
            Iterator<? extends Step> steps = plain.iterator();
            return grid.<Step>map(span -> new JoinedStep(steps.next(), paths.draws()));
        };
        boolean main = kind.equals(PATHS);
        double[] frame = paths.frame();
        PositionRecording recording = new PositionRecording(
                Arrays.stream(timeline.times()).mapToLong(grid::stepsUntil).toArray(),
                Arrays.stream(timeline.snapshots())
                        .mapToObj(record -> new PositionRecording.Window(
                                record,
                                paths.history().reach(record).low() - frame[record],
                                paths.history().reach(record).high() - frame[record]))
                        .toList(),
                // A pilot's errors come from its kept paths.
                (int) Math.max(
                        main ? scenario.settings().record().paths() : 64,
                        PositionRecording.pathsForFigures(timeline.size())),
                paths.functionals(),
                bounds(paths));
        long draws = MeasuredPaths.START_DRAWS + 2L * paths.draws() * (first.steps() << halvings);
        return new Ensemble<>(
                paths.components(),
                paths.start(),
                kind.equals(WHOLE) ? joined : plain,
                size,
                Streams.of(settings.seed(), main ? stream : RandomStream.STEP_ERROR, draws),
                recording);
    }

    private List<PositionRecording.Window> bounds(MeasuredPaths paths) {
        double[] frame = paths.frame();
        return paths.window().stream()
                .flatMap(window -> IntStream.range(0, timeline.size()).mapToObj(record -> {
                    double centre = window.centre()[record] - frame[record];
                    return new PositionRecording.Window(
                            record, centre - window.halfWidth(), centre + window.halfWidth());
                }))
                .toList();
    }

    private TimeGrid grid(int halvings) {
        return halvings == 0 ? first : grid(halvings - 1).halved();
    }

    /** A guess at the steps of all paths, pilots included, for a step that is halved once. */
    public double pathSteps() {
        long size = settings.trajectories().orElseGet(() -> (long) budget.trajectoriesFor(wanted(), 1));
        return (double) first.steps()
                * (settings.dt().isPresent() ? 1 : 2)
                * ((double) size + 4 * (double) EnsemblePlan.pilot(size));
    }

    /** The same for equal plans, in every JVM. */
    public int fingerprint() {
        return first.fingerprint();
    }
}

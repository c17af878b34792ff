package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Recording;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.plan.RoutePlan;
import org.nelsonsim.internal.plan.RunContext;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.route.EnsembleReference;
import org.nelsonsim.internal.route.EnsembleRun;
import org.nelsonsim.internal.route.EnsembleTarget;
import org.nelsonsim.internal.route.EnsembleTests;
import org.nelsonsim.internal.route.ExpectedMoments;
import org.nelsonsim.internal.route.MomentumRun;
import org.nelsonsim.internal.study.Thermodynamics;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/**
 * An ensemble of a {@link LinearEquation}, compared with the moment equations. The paths are carried as their distances
 * from the scheme's own mean, which takes the same steps, so a long move costs no digits.
 *
 * <p>The scheme's bias is measured from the exact solution of the ensemble's own equation. A fault in that equation is
 * therefore never taken for bias.
 */
public final class LinearEnsemble implements RoutePlan {
    /** The relative error that is not the scheme's: the noise's own variance. */
    private static final double SLACK = 1e-7;

    private final RouteName name;
    private final Streams streams;
    private final LinearPaths paths;
    private final DoubleUnaryOperator origin;
    private final MomentHistory reference;
    private final Optional<LinearWork> work;
    private final LinearDesign design;

    /**
     * What all the ensembles of a run share.
     *
     * @param samples how many share its false alarms; an ensemble in phase space counts twice
     */
    public record Setup(AxisScenario scenario, Timeline timeline, MomentHistory reference, int samples) {
        private LinearPaths paths(TransitionHistory exact) {
            return new LinearPaths(exact, LinearScheme.of(scenario, exact.equation()), timeline);
        }
    }

    /** The paths of a quantum state's analogue. */
    public static LinearEnsemble of(Setup setup, Analogue analogue) {
        return new LinearEnsemble(
                setup,
                RouteName.of(Route.LANGEVIN),
                setup.paths(analogue.distances()),
                analogue::mean,
                Optional.empty());
    }

    /** The paths whose density is Wigner's function. */
    public static LinearEnsemble wigner(Setup setup, TransitionHistory exact) {
        return new LinearEnsemble(setup, RouteName.WIGNER, setup.paths(exact), time -> 0, Optional.empty());
    }

    /** A classical particle's paths. Those that start in equilibrium with their bath gather their work too. */
    public static LinearEnsemble classical(Setup setup, HarmonicSystem system, TransitionHistory exact) {
        LinearPaths paths = setup.paths(exact);
        double thermalEnergy = system.medium().thermalEnergy();
        double startEnergy =
                system.start().variance() * system.drive().initial().stiffness();
        return new LinearEnsemble(
                setup,
                RouteName.of(Route.LANGEVIN),
                paths,
                time -> 0,
                Optional.of(new LinearWork(system, paths, thermalEnergy))
                        .filter(gathered -> Math.abs(startEnergy / thermalEnergy - 1) < 1e-12));
    }

    private LinearEnsemble(
            Setup setup, RouteName name, LinearPaths paths, DoubleUnaryOperator origin, Optional<LinearWork> work) {
        this.name = name;
        this.paths = paths;
        this.origin = origin;
        this.work = work;
        reference = setup.reference();
        design = new LinearDesign(
                setup.scenario(),
                paths,
                setup.samples(),
                work.map(LinearWork::bias).orElse(grid -> 0));
        streams = Streams.of(
                setup.scenario().settings().ensemble().seed(),
                name.equals(RouteName.WIGNER) ? RandomStream.WIGNER : RandomStream.LANGEVIN,
                paths.coordinates().size() * (design.grid().steps() + 1));
    }

    @Override
    public RouteName name() {
        return name;
    }

    /** A hash of its size and steps. */
    public int fingerprint() {
        return List.of(design.trajectories(), design.grid().fingerprint()).hashCode();
    }

    private Ensemble<PhaseStatistics> ensemble() {
        TimeGrid grid = design.grid();
        int coordinates = paths.coordinates().size();
        List<PositionRecording> recordings =
                paths.coordinates().stream().map(this::recording).toList();
        Recording<PhaseStatistics> recording = Recording.of(
                recordings.get(0).steps(),
                () -> new PhaseStatistics(
                        recordings.stream().map(PositionRecording::empty).toList()));
        if (work.isEmpty()) {
            Iterable<Step> steps = () -> grid.map(span -> paths.step(span).aboutMean(coordinates));
            Step start = AffineStep.sampling(paths.at(0)).aboutMean(coordinates);
            return new Ensemble<>(coordinates, start, steps, design.trajectories(), streams, recording);
        }
        Iterable<Step> steps = () -> {
            Iterator<Step> all = work.get().steps(grid);
            all.next();
            return all;
        };
        return new Ensemble<>(
                coordinates + 2, work.get().steps(grid).next(), steps, design.trajectories(), streams, recording);
    }

    private PositionRecording recording(Coordinate coordinate) {
        Timeline timeline = paths.timeline();
        boolean position = coordinate == Coordinate.POSITION;
        return new PositionRecording(
                Arrays.stream(timeline.times())
                        .mapToLong(design.grid()::stepsUntil)
                        .toArray(),
                Arrays.stream(timeline.snapshots())
                        .mapToObj(record -> new PositionRecording.Window(
                                record, 6 * Math.sqrt(coordinate.variance(paths.at(record)))))
                        .toList(),
                position ? (int) Math.max(design.keptPaths(), PositionRecording.pathsForFigures(timeline.size())) : 0,
                work.filter(gathered -> position)
                        .map(gathered -> gathered.functionals(design.grid()))
                        .orElse(List.of()));
    }

    @Override
    public Optional<Ensemble<?>> ensemble(String part, Kernel kernel) {
        return part.equals(name.key()) ? Optional.of(ensemble()) : Optional.empty();
    }

    @Override
    public void run(RunContext context, Results into) {
        List<PositionStatistics> found =
                context.simulate(name.key(), ensemble()).coordinates();
        List<AffineStep> forecast = paths.forecast(design.grid());
        judged(name, Coordinate.POSITION, found.get(0), forecast).addTo(into);
        if (found.size() > 1) {
            RouteName momenta = new RouteName(name.key() + ".momentum", name.title() + "'s momentum", true);
            into.add(new MomentumRun(judged(momenta, Coordinate.MOMENTUM, found.get(1), forecast)));
        }
    }

    /** The work along its paths, given the mean that the moment equations give. */
    public Optional<Thermodynamics> thermodynamics(EnsembleRun run, double exactWork) {
        TimeGrid grid = design.grid();
        return work.map(gathered -> new Thermodynamics(
                new Thermodynamics.Theory(
                        gathered.thermalEnergy(),
                        exactWork,
                        StrictMath.exp(-gathered.freeEnergy() / gathered.thermalEnergy())),
                gathered.cumulants(grid),
                power -> gathered.exponentialMoment(grid, power),
                run));
    }

    private EnsembleRun judged(
            RouteName route, Coordinate coordinate, PositionStatistics found, List<AffineStep> forecast) {
        Timeline timeline = paths.timeline();
        double[] times = timeline.times();
        PhaseGaussian first = paths.at(0);
        List<PhaseGaussian> scheme =
                forecast.stream().map(whole -> whole.applyTo(first)).toList();
        List<PhaseGaussian> right =
                Arrays.stream(times).mapToObj(reference::after).toList();
        ExpectedMoments expected = new ExpectedMoments(
                each(record -> coordinate.variance(paths.at(record))),
                each(record -> coordinate.variance(scheme.get(record))),
                timeline.sample(time -> coordinate.memory(paths.exact().transition(time), first)),
                each(record -> coordinate.memory(forecast.get(record), first)));
        double[] variance = each(record -> coordinate.variance(right.get(record)));
        // An unstable scheme's mean overflows, and its checks then decide nothing.
        double[] drift = each(record -> {
            double bias = coordinate.mean(scheme.get(record)) - coordinate.mean(paths.at(record));
            return Double.isFinite(bias) ? bias : 0;
        });
        double[] frame =
                each(record -> origin.applyAsDouble(times[record]) + coordinate.mean(paths.at(record)) + drift[record]);
        double[] mean = each(record -> coordinate.mean(right.get(record)) - frame[record]);
        IntFunction<Range> variances = record -> Range.spanning(
                        variance[record],
                        variance[record] * (expected.schemeVariance()[record] / expected.variance()[record]))
                .widened(SLACK * variance[record]);
        EnsembleTarget target = new EnsembleTarget(
                variance,
                each(record -> 3),
                variances,
                record -> Range.spanning(mean[record], mean[record] + drift[record])
                        .widened(SLACK * Math.sqrt(variance[record])),
                // Gaussians are at most 0.121 |ln f| apart for a factor f in the variance, and 0.4 for each width in
                // the mean.
                record -> 0.121
                                * StrictMath.log(variances.apply(record).high()
                                        / variances.apply(record).low())
                        + 0.4 * Math.abs(drift[record]) / Math.sqrt(variance[record]),
                expected.bias(),
                expected.bias() / EnsembleTests.standardError(found.count()));
        EnsembleReference distribution = new EnsembleReference(
                frame,
                record -> value -> Significance.normalBelow((value - mean[record]) / Math.sqrt(variance[record])),
                Optional.empty());
        return new EnsembleRun(route, found, design, Optional.of(expected), target, Optional.of(distribution));
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, paths.timeline().size()).mapToDouble(value).toArray();
    }

    @Override
    public double pathSteps() {
        return (double) design.trajectories() * (double) (design.grid().steps() + 1);
    }

    @Override
    public double expectedSeconds(Kernel kernel, int cores) {
        return (kernel == Kernel.VECTOR ? 1.5e-9 : 5e-9) * paths.coordinates().size() * pathSteps() / cores;
    }
}

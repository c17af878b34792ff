package org.nelsonsim.internal.grid;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** The plan of a wave that no formula describes: an even grid where that resolves the potential, and elements elsewhere. */
public final class AnharmonicWavePlan implements WavePlan {
    private final Timeline timeline;
    private final Evolution ansatz;
    private final WaveProblem problem;
    private final WaveProblem.Solution solution;
    private final WaveSetup setup;
    private final Optional<DiscretisationError> error;

    public AnharmonicWavePlan(Scenario scenario, Timeline timeline, Evolution ansatz) {
        this.timeline = timeline;
        this.ansatz = ansatz;
        Protocol protocol = scenario.protocol();
        WaveSettings settings = scenario.wave();
        problem = new WaveProblem(protocol, timeline, ansatz, Hamiltonian.of(protocol, scenario.departure()));
        solution = solve(problem, settings);
        setup = settings.dt().isEmpty()
                ? solution.setup()
                : solution.setup()
                        .with(TimeGrid.landingOn(
                                Sorted.union(timeline.times(), protocol.knots().times()),
                                settings.dt().getAsDouble()));
        error = solution.error().or(() -> settings.dt().isPresent() ? stepDiscrepancy() : Optional.empty());
    }

    private static WaveProblem.Solution solve(WaveProblem problem, WaveSettings settings) {
        EvenGridPlanner even = new EvenGridPlanner(problem, settings);
        boolean fixed = settings.points().isPresent() || settings.extent().isPresent();
        boolean hasFeatures = problem.hamiltonian().departure().potential().isPresent();
        Optional<WaveProblem.Solution> found = even.suits() ? even.solve() : Optional.empty();
        if (found.isPresent() && (found.get().isConfirmed() || fixed || !hasFeatures)) {
            return found.get();
        }
        WaveProblem.Solution elements = new ElementPlanner(problem).solve();
        if (!fixed) {
            return elements;
        }
        // A finer even grid could miss the same feature, so the user's grid is compared with the elements.
        WaveProblem.Solution given = even.asGiven(elements.setup().steps().halved());
        return new WaveProblem.Solution(given.setup(), given.trial(), elements.second(), elements.error());
    }

    private Optional<DiscretisationError> stepDiscrepancy() {
        double gap = problem.trial(setup).gap(solution.trial());
        double smallest = timeline.last() / (double) solution.setup().steps().steps();
        return gap <= RouteResult.TOLERANCE
                ? Optional.empty()
                : Optional.of(new DiscretisationError(
                        gap,
                        "The wave's step is too coarse: it changes the variance, mean or fidelity by up to "
                                + Digits.brief(gap, 2) + ". wave.dt = "
                                + Digits.brief(Digits.round(smallest / 2, 1, RoundingMode.DOWN))
                                + " or the automatic step would do."));
    }

    @Override
    public WaveSize size() {
        return new WaveSize(
                setup.space().points(),
                setup.space().span(),
                setup.space().scheme(),
                setup.steps().steps());
    }

    @Override
    public TimeGrid steps() {
        return setup.steps();
    }

    @Override
    public Wave start(Kernel kernel) {
        return setup.space().wave(problem.hamiltonian(), problem.first(), kernel);
    }

    @Override
    public Wave target() {
        return setup.space().wave(problem.hamiltonian(), problem.last(), Kernel.SCALAR);
    }

    @Override
    public Interval reach(int record) {
        Observables seen = solution.trial().records().get(record);
        double width = Math.sqrt(seen.variance());
        double reach = width * Math.min(6, 2 * seen.kurtosis());
        // About the trap's centre, unless that would leave most of a histogram empty.
        return Math.abs(seen.mean()) < 2 * width
                ? new Interval(0, 0).widened(Math.abs(seen.mean()) + reach)
                : new Interval(seen.mean(), seen.mean()).widened(reach);
    }

    @Override
    public Optional<SecondGrid> secondGrid(Kernel kernel) {
        return solution.second();
    }

    /** The stationary states at the start and at the end. */
    public List<GroundState> states() {
        return List.of(problem.first(), problem.last());
    }

    /** The wave under other drives, at up to four times the automatic step. */
    public DriveResponse response() {
        return WaveResponse.of(problem, solution.setup());
    }

    /** Takes one more pass through the protocol, at the automatic step. */
    public WaveCosts costs() {
        return WaveCosts.of(problem, solution.setup());
    }

    /** A relative difference of two variances, and when it is largest. */
    public record Deviation(double size, double time) {}

    /**
     * How far the variance is from that under the crossover mean field, which is within about 1% of three dimensions.
     * A start that differs by more than {@code enough} settles the matter, for its motion might not fit the grid.
     */
    public Deviation fromCrossover(double enough) {
        WaveProblem crossover = problem.withCrossover();
        double atStart = Math.abs(
                StrictMath.pow(problem.first().width() / crossover.first().width(), 2) - 1);
        if (atStart > enough) {
            return new Deviation(atStart, 0);
        }
        WaveTrial own = solution.trial();
        WaveTrial other = crossover.trial(new WaveSetup(
                solution.setup().space(),
                crossover.first(),
                crossover.last(),
                solution.setup().steps()));
        int worst = own.worst(record -> own.varianceGap(other, record));
        return new Deviation(own.varianceGap(other, worst), timeline.times()[worst]);
    }

    public StateShape shape() {
        return StateShape.withoutNodes(
                roughness(),
                solution.trial().records().stream()
                        .mapToDouble(Observables::kurtosis)
                        .max()
                        .orElseThrow(),
                setup.space() instanceof WaveSetup.Even);
    }

    private double roughness() {
        return IntStream.range(0, timeline.size())
                .mapToDouble(record -> solution.trial().records().get(record).wavenumberSquare()
                        / ansatz.after(timeline.times()[record])
                                .wavenumberVariance(problem.hamiltonian().particle()))
                .reduce(1, Math::max);
    }

    @Override
    public Optional<DiscretisationError> error(Iterable<TimeGrid.Span> stops) {
        return error;
    }
}

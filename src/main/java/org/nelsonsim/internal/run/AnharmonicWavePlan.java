package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.internal.wave.Observables;
import org.nelsonsim.internal.wave.Wave;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;
import org.nelsonsim.validate.Check;

/** The plan of a wave that no formula describes: an even grid where that resolves the potential, and elements elsewhere. */
final class AnharmonicWavePlan implements WavePlan {
    private final Timeline timeline;
    private final Evolution ansatz;
    private final WaveProblem problem;
    private final WaveProblem.Solution solution;
    private final WaveSetup setup;
    private final Optional<Shortfall> shortfall;

    AnharmonicWavePlan(Scenario scenario, Timeline timeline, Evolution ansatz) {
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
        shortfall = solution.shortfall().or(() -> settings.dt().isPresent() ? stepShortfall() : Optional.empty());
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
        return new WaveProblem.Solution(given.setup(), given.trial(), elements.second(), elements.shortfall());
    }

    private Optional<Shortfall> stepShortfall() {
        double error = problem.trial(setup).gap(solution.trial());
        double smallest = timeline.last() / (double) solution.setup().steps().steps();
        return error <= DeterministicChecks.TOLERANCE
                ? Optional.empty()
                : Optional.of(new Shortfall(
                        error,
                        "The wave's step is too coarse: it changes the variance, mean or fidelity by up to "
                                + Digits.brief(error, 2) + ". wave.dt = "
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
    List<GroundState> states() {
        return List.of(problem.first(), problem.last());
    }

    /** Whether the cubic mean field holds, if the tight trap across the condensate is known. */
    Optional<Check> meanFieldCheck(double resolution) {
        return problem.hamiltonian().departure().transverseQuantum().isPresent()
                        && problem.hamiltonian().hasMeanField(0)
                ? Optional.of(MeanFieldCheck.of(problem, solution, timeline, resolution))
                : Optional.empty();
    }

    StateShape shape() {
        return StateShape.withoutNodes(
                sharpness(),
                solution.trial().records().stream()
                        .mapToDouble(Observables::kurtosis)
                        .max()
                        .orElseThrow(),
                setup.space() instanceof WaveSetup.Even);
    }

    /**
     * How many times smaller an ensemble's step must be than for a Gaussian. The mean square of the drift grows with
     * that of the wavenumber, which is 1/4s there. The rest is a margin, of which a very narrow state gets less.
     */
    private double sharpness() {
        double ratio = 1.5
                * IntStream.range(0, timeline.size())
                        .mapToDouble(
                                record -> solution.trial().records().get(record).wavenumberSquare()
                                        / ansatz.after(timeline.times()[record])
                                                .wavenumberVariance(
                                                        problem.hamiltonian().particle()))
                        .reduce(1, Math::max);
        return Math.max(Math.min(30, ratio), ratio / 4);
    }

    @Override
    public Optional<Shortfall> shortfall(Iterable<TimeGrid.Span> stops) {
        return shortfall;
    }
}

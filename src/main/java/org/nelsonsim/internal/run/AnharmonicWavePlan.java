package org.nelsonsim.internal.run;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.ensemble.TimeGrid;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Potential;
import org.nelsonsim.internal.wave.SplitOperator;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Stationary;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Departure;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.FeatureScan;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** Plans a wave that no formula describes, by trial: the grid grows until its edges stay empty, and the step is halved until it settles. */
final class AnharmonicWavePlan implements WavePlan {
    /** The most probability that may come into the outer quarter of the grid, in position or in momentum. */
    private static final double SPILL = 1e-10;

    private static final double STEP_ERROR = 2e-6;
    private static final int MOST_POINTS = 8192;
    private static final double MOST_WORK = 4e8;

    private final Protocol protocol;
    private final Departure departure;
    private final WaveSettings settings;
    private final Timeline timeline;
    private final Evolution ansatz;
    private final double[] cells;
    private final Grid grid;
    private final double[] initial;
    private final double[] last;
    private final TimeGrid steps;
    private final Trial trial;
    private final Optional<Shortfall> shortfall;

    private record Trial(List<Wavefunction.Observables> records, double positionSpill, double momentumSpill) {}

    AnharmonicWavePlan(Scenario scenario, Timeline timeline, Evolution ansatz) {
        this.ansatz = ansatz;
        protocol = scenario.protocol();
        departure = scenario.departure();
        settings = scenario.wave();
        this.timeline = timeline;
        Particle particle = protocol.particle();
        double width = Math.sqrt(Math.max(
                guess(protocol.transition().initial(), 0),
                guess(protocol.transition().target(), protocol.duration())));
        requireConfinement(width);
        cells = StepPlanner.cells(
                Sorted.union(timeline.times(), protocol.knots().times(), features(width)),
                ansatz.mesh(),
                time -> 8
                        * Math.max(
                                protocol.transition().initial().angularFrequency(),
                                Math.sqrt(Math.abs(protocol.stiffness().after(time)) / particle.mass())));
        Grid tried =
                new Grid((int) settings.points().orElse(256), settings.extent().orElse(12 * width));
        Optional<Shortfall> found = Optional.empty();
        long parts = 4;
        double[] start = stationary(tried, 0);
        Trial coarse = attempt(tried, start, parts);
        while (true) {
            Trial fine = attempt(tried, start, 2 * parts);
            // Aliased momenta soon reach the ends of the grid too.
            boolean wide = fine.positionSpill() > SPILL
                    && !(fine.momentumSpill() > 1e-2 * fine.positionSpill() && tried.largestWavenumber() * width < 8);
            boolean fast = fine.momentumSpill() > SPILL;
            // Too long a step scatters the wave as well, so the grid is blamed only for a spill that stays.
            boolean stays = wide
                    ? fine.positionSpill() > coarse.positionSpill() / 4
                    : fast && fine.momentumSpill() > coarse.momentumSpill() / 4 && resolves(tried, parts);
            if (stays
                    && (settings.points().isPresent()
                            || (wide && settings.extent().isPresent()))) {
                found = Optional.of(new Shortfall(
                        Double.POSITIVE_INFINITY,
                        "The wave reaches the edge of the grid in " + (wide ? "position" : "momentum")
                                + ". Leave wave.points and wave.extent automatic, or raise "
                                + (wide ? "both." : "wave.points.")));
            } else if (stays) {
                tried = grown(tried, wide);
                start = stationary(tried, 0);
                coarse = attempt(tried, start, parts);
                continue;
            }
            parts *= 2;
            boolean settled = !wide && !fast && gap(coarse, fine) / 3 <= STEP_ERROR;
            coarse = fine;
            if (settled || found.isPresent()) {
                break;
            }
        }
        grid = tried;
        initial = start;
        trial = coarse;
        last = stationary(grid, protocol.duration());
        steps = settings.dt().isPresent()
                ? TimeGrid.landingOn(
                        Sorted.union(timeline.times(), protocol.knots().times()),
                        settings.dt().getAsDouble())
                : steps(parts);
        long enough = parts;
        shortfall = found.or(() -> settings.dt().isPresent() ? stepShortfall(enough) : Optional.empty());
    }

    private Optional<Shortfall> stepShortfall(long parts) {
        double error = gap(attempt(grid, initial, steps), trial);
        double smallest = IntStream.range(1, cells.length)
                        .mapToDouble(cell -> cells[cell] - cells[cell - 1])
                        .average()
                        .orElse(0)
                / (double) parts;
        return error <= DeterministicChecks.TOLERANCE
                ? Optional.empty()
                : Optional.of(new Shortfall(
                        error,
                        "The wave's step is too coarse: it changes the variance by up to " + Digits.brief(error, 2)
                                + ", relative. wave.dt = "
                                + Digits.brief(Digits.round(smallest / 2, 1, RoundingMode.DOWN))
                                + " or the automatic step would do."));
    }

    /** Whether no mode of the grid turns by half a cycle in a step, beyond which a mean field makes the split unstable. */
    private boolean resolves(Grid tried, long parts) {
        return protocol.particle().diffusion()
                        * tried.largestWavenumber()
                        * tried.largestWavenumber()
                        * steps(parts).largestStep()
                < Math.PI;
    }

    private Grid grown(Grid tried, boolean wide) {
        if (tried.points() >= MOST_POINTS) {
            throw new InputException(
                    "system",
                    "the wave reaches the edge of the grid in " + (wide ? "position" : "momentum")
                            + " even at the limit of " + Digits.count(MOST_POINTS)
                            + " automatic points. Check that the potential confines and is smooth, or make the protocol gentler.");
        }
        return new Grid(2 * tried.points(), tried.extent() * (wide ? 1.6 : 1));
    }

    private double guess(Trap trap, double time) {
        double width = departure.at(time).restingWidth(protocol.particle(), trap);
        return width * width;
    }

    /** Far out, the potential at rest must lie above all that it is near the centre. */
    private void requireConfinement(double width) {
        for (double time : new double[] {0, protocol.duration()}) {
            double stiffness = (time == 0
                            ? protocol.transition().initial()
                            : protocol.transition().target())
                    .stiffness();
            DoubleUnaryOperator potential =
                    x -> x * x * (stiffness / 2 + departure.at(time).quartic() * x * x)
                            + departure
                                    .potential()
                                    .map(extra -> extra.applyAsDouble(x, time))
                                    .orElse(0.0);
            double far = Math.min(potential.applyAsDouble(1e4 * width), potential.applyAsDouble(-1e4 * width));
            if (!(far > potential.applyAsDouble(0) + 100 * stiffness * width * width)) {
                throw new InputException(
                        "system.potential",
                        "the potential does not confine at t = " + Digits.brief(time)
                                + ", so it has no stationary state. Make it rise on both sides, far from the centre.");
            }
        }
    }

    /** Where a potential given as a formula changes fast. */
    private double[] features(double width) {
        return departure
                .potential()
                .filter(extra -> protocol.duration() > 0)
                .map(extra -> FeatureScan.knots(
                                protocol.duration(),
                                new double[0],
                                List.of(new FeatureScan.Subject(
                                        time -> extra.applyAsDouble(0.3 * width, time)
                                                + 0.7 * extra.applyAsDouble(-1.1 * width, time)
                                                - 0.4 * extra.applyAsDouble(1.9 * width, time),
                                        protocol.particle().hbar()
                                                * protocol.transition()
                                                        .initial()
                                                        .angularFrequency())))
                        .times())
                .orElse(new double[0]);
    }

    private double[] stationary(Grid tried, double time) {
        Trap trap = time == 0 && protocol.duration() > 0
                ? protocol.transition().initial()
                : protocol.transition().target();
        return Stationary.ground(
                protocol.particle(),
                new Potential(departure, tried, protocol.duration()),
                trap.stiffness(),
                time,
                guess(trap, time));
    }

    private TimeGrid steps(long parts) {
        long[] counts = new long[cells.length - 1];
        Arrays.fill(counts, parts);
        return new TimeGrid(cells, counts);
    }

    private Trial attempt(Grid tried, double[] start, long parts) {
        return attempt(tried, start, steps(parts));
    }

    private Trial attempt(Grid tried, double[] start, TimeGrid plan) {
        if ((double) plan.steps() * tried.points() > MOST_WORK) {
            throw new InputException(
                    "system",
                    "the wave cannot be resolved within the limit of " + Digits.brief(MOST_WORK)
                            + " points times steps: it reaches the edge of its grid, or never settles."
                            + " Check that the potential confines and is smooth, or make the protocol gentler or shorter.");
        }
        Wavefunction wave = wave(tried, start, Kernel.SCALAR);
        SplitOperator operator = new SplitOperator(wave, protocol.drive(), plan, Splitting.STRANG);
        List<Wavefunction.Observables> records = new ArrayList<>();
        double position = 0;
        double momentum = 0;
        for (double time : cells) {
            operator.approach(time);
            operator.passKick();
            position = Math.max(position, wave.positionSpill());
            momentum = Math.max(momentum, wave.momentumSpill());
            if (time == timeline.times()[records.size()]) {
                records.add(wave.observe(0, time));
            }
        }
        return new Trial(records, position, momentum);
    }

    private static double gap(Trial one, Trial other) {
        return IntStream.range(0, one.records().size())
                .mapToDouble(i -> Math.abs(
                        one.records().get(i).variance() / other.records().get(i).variance() - 1))
                .max()
                .orElseThrow();
    }

    private Wavefunction wave(Grid on, double[] amplitudes, Kernel kernel) {
        return new Wavefunction(
                protocol.particle(),
                on,
                amplitudes,
                Optional.of(new Potential(departure, on, protocol.duration())),
                kernel);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public TimeGrid steps() {
        return steps;
    }

    @Override
    public Splitting splitting() {
        return Splitting.STRANG;
    }

    @Override
    public Wavefunction start(Kernel kernel) {
        return wave(grid, initial, kernel);
    }

    @Override
    public Wavefunction target() {
        return wave(grid, last, Kernel.SCALAR);
    }

    @Override
    public double reach(int record) {
        Wavefunction.Observables seen = trial.records().get(record);
        return Math.abs(seen.mean()) + Math.sqrt(seen.variance()) * Math.min(6, 2 * seen.kurtosis());
    }

    /** How many times smaller an ensemble's step must be than for a Gaussian. The mean square of the drift grows with that of the wavenumber, which is 1/4s there. The rest is a margin. */
    double sharpness() {
        return Math.min(
                30,
                1.5
                        * IntStream.range(0, timeline.size())
                                .mapToDouble(
                                        record -> trial.records().get(record).wavenumberSquare()
                                                / ansatz.after(timeline.times()[record])
                                                        .wavenumberVariance(protocol.particle()))
                                .reduce(1, Math::max));
    }

    @Override
    public Optional<Shortfall> shortfall(Iterable<TimeGrid.Span> stops) {
        return shortfall;
    }
}

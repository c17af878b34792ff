package org.nelsonsim.internal.grid;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.RouteResult;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.Packet;
import org.nelsonsim.internal.wave.Propagator;
import org.nelsonsim.internal.wave.Splitting;
import org.nelsonsim.internal.wave.Stationary;
import org.nelsonsim.internal.wave.Wavefunction;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.physics.Particle;
import org.nelsonsim.physics.Transition;
import org.nelsonsim.physics.Trap;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;
import org.nelsonsim.sde.Kernel;

/** The grid and the steps of the wave route. The Ermakov equation guides their choice, and never the wave itself. */
public final class HarmonicWavePlan implements WavePlan {
    /** The automatic grid reaches this many standard deviations in position and momentum: |ψ| is 1e-12 there. */
    private static final double AMPLE_REACH = 10.5;

    /** With less than this, the edges of a grid can move the variance by more than 1e-7. */
    private static final double LEAST_REACH = 6.5;

    /** The automatic step's error: a tenth of the tolerance between routes. */
    private static final double STEP_ERROR = 1e-6;

    /** Up to this many points times steps, further accuracy costs no noticeable time. */
    private static final double CHEAP = 4e6;

    private final Protocol protocol;
    private final Particle particle;
    private final WaveSettings settings;
    private final Timeline timeline;
    private final Evolution packet;
    private final double[] landings;
    private final double width;
    private final double wavenumberWidth;
    private final Grid grid;
    private final TimeGrid steps;
    private final Splitting splitting;
    private final int level;

    public HarmonicWavePlan(Scenario scenario, Timeline timeline, Evolution packet, int level) {
        this.protocol = scenario.protocol();
        this.particle = protocol.particle();
        this.settings = scenario.wave();
        this.timeline = timeline;
        this.packet = packet;
        landings = Sorted.union(timeline.times(), protocol.knots().times());
        Transition transition = protocol.transition();
        this.level = level;
        // A level reaches 2√n standard deviations further, and its drift is interpolated, which needs a finer grid.
        double further = 1 + 2 * Math.sqrt(level) / AMPLE_REACH;
        width = further
                * Math.sqrt(Math.max(
                        packet.variance().largest(packet.mesh()),
                        transition.target().variance()));
        Schedule spread = packet.variance()
                .combine(packet.varianceRate(), (s, rate) -> new GaussianState(s, rate).wavenumberVariance(particle));
        wavenumberWidth = further
                * Math.sqrt(Math.max(
                        spread.largest(packet.mesh()),
                        Math.max(
                                packet.after(timeline.last()).wavenumberVariance(particle),
                                transition.target().groundState().wavenumberVariance(particle))));
        grid = chooseGrid();
        TimeGrid plain = settings.dt().isPresent()
                ? TimeGrid.landingOn(landings, settings.dt().getAsDouble())
                : automaticSteps(Splitting.STRANG);
        splitting = settings.dt().isEmpty() && (double) plain.steps() * grid.points() > COSTLY
                ? Splitting.CHIN
                : Splitting.STRANG;
        steps = splitting == Splitting.STRANG ? plain : automaticSteps(splitting);
        if (steps.steps() > StepPlanner.MOST_STEPS) {
            throw StepPlanner.tooManySteps(
                    "wave.dt",
                    settings.dt().isPresent()
                            ? "take a larger dt."
                            : "shorten the protocol, or leave out the wave and nelson routes.");
        }
    }

    private Grid chooseGrid() {
        double points = settings.points().isPresent()
                ? (double) settings.points().getAsLong()
                : pointsFor(settings.extent().orElse(AMPLE_REACH * width));
        if (!(points <= Grid.MOST_POINTS)) {
            throw new InputException(
                    settings.extent().isPresent() ? "wave.extent" : "protocol",
                    "the wavefunction needs " + Digits.brief(points, 3)
                            + " grid points, past the limit of " + Digits.count(Grid.MOST_POINTS) + ". "
                            + (settings.extent().isPresent()
                                    ? "Take a smaller extent."
                                    : "Make the protocol gentler, or leave the wave and nelson routes out of validation.routes."));
        }
        return new Grid((int) points, settings.extent().orElse(extentFor(points)));
    }

    private double pointsFor(double extent) {
        double needed = Math.max(64, refinement() * 2 * extent * AMPLE_REACH * wavenumberWidth / Math.PI);
        return Math.scalb(1.0, Math.getExponent(Math.nextDown(needed)) + 1);
    }

    /** The extent that reaches equally far in position and in momentum. */
    private double extentFor(double points) {
        return Math.sqrt(Math.PI
                * points
                * width
                / (2 * wavenumberWidth * (settings.points().isPresent() ? 1 : refinement())));
    }

    private double refinement() {
        return level > 0 ? 3 : 1;
    }

    private TimeGrid automaticSteps(Splitting method) {
        double[] cells = StepPlanner.cells(
                landings,
                packet.mesh(),
                time -> Math.max(
                        particle.diffusion() / packet.variance().after(time),
                        Math.sqrt(Math.abs(protocol.stiffness().after(time)) / particle.mass())));
        StepPlanner planner = new StepPlanner(cells, method.order(), span -> defect(span, method), span -> 0);
        ToDoubleFunction<TimeGrid> error = plan -> stepError(plan, method, List.of());
        TimeGrid usual = planner.plan(STEP_ERROR, error);
        // Away from 1 the fidelity is of first order in the error. Where that is cheap, it is made good to 5e-9.
        double fidelity = packet.after(protocol.duration())
                .fidelity(particle, protocol.transition().target().groundState());
        double affordable = STEP_ERROR * StrictMath.pow((double) usual.steps() * grid.points() / CHEAP, method.order());
        double finer = Math.max(1e-8 / (fidelity * Math.sqrt(1 - fidelity * fidelity)), affordable);
        return finer < STEP_ERROR ? planner.plan(finer, error) : usual;
    }

    private double defect(TimeGrid.Span span, Splitting method) {
        Packet.Gaussian split = new Packet.Gaussian(particle, packet.after(span.from()));
        method.advance(split, protocol.stiffness().until(span.to()), span.from(), span.to(), 1);
        return distance(split.state(), packet.before(span.to()));
    }

    /** The largest relative difference of the variance that two packets would show in one trap. */
    private double distance(GaussianState one, GaussianState other) {
        return 2 * Math.sqrt(one.excitation(particle, other));
    }

    /** The error of the split steps alone, when they also land on the ends of {@code stops}. */
    private double stepError(TimeGrid plan, Splitting method, Iterable<TimeGrid.Span> stops) {
        Packet.Gaussian split =
                new Packet.Gaussian(particle, protocol.transition().initial().groundState());
        Propagator operator = new Propagator(method.on(split), protocol.drive(), plan);
        Iterator<TimeGrid.Span> next = stops.iterator();
        double reached = 0;
        double largest = 0;
        for (double time : timeline.times()) {
            while (reached < time && next.hasNext()) {
                reached = next.next().to();
                operator.approach(reached);
            }
            operator.approach(time);
            operator.passKick();
            largest = Math.max(largest, distance(split.state(), packet.after(time)));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    @Override
    public Optional<DiscretisationError> error(Iterable<TimeGrid.Span> stops) {
        double reach = Math.min(grid.extent() / width, grid.largestWavenumber() / wavenumberWidth);
        if (reach < LEAST_REACH) {
            double points = pointsFor(AMPLE_REACH * width);
            return Optional.of(new DiscretisationError(
                    Double.POSITIVE_INFINITY,
                    "The grid is too coarse: it holds the wavefunction to " + Digits.brief(reach, 2)
                            + " standard deviations in " + (grid.extent() / width <= reach ? "position" : "momentum")
                            + ". wave.points = " + Digits.exact(points)
                            + " with wave.extent = " + Digits.brief(extentFor(points), 3) + " would do."));
        }
        double error = settings.dt().isPresent() ? stepError(steps, splitting, stops) : 0;
        if (error > RouteResult.TOLERANCE / 2) {
            double step = StepPlanner.stepThatWouldDo(
                    landings,
                    steps.largestStep(),
                    splitting.order(),
                    STEP_ERROR,
                    plan -> stepError(plan, splitting, List.of()));
            return Optional.of(new DiscretisationError(
                    error,
                    "The wave's step is too coarse: it changes the variance by up to " + Digits.brief(error, 2)
                            + ", relative. wave.dt = " + Digits.brief(step) + " would do."));
        }
        return Optional.empty();
    }

    @Override
    public WaveSize size() {
        return new WaveSize(grid.points(), grid.span(), splitting.toString(), steps.steps());
    }

    /** The step's error is known exactly here, so the second grid takes the same steps. */
    @Override
    public Optional<SecondGrid> secondGrid(Kernel kernel) {
        if (level == 0) {
            return Optional.empty();
        }
        Grid finer = grid.finerAndShifted();
        Transition transition = protocol.transition();
        return Optional.of(new SecondGrid(
                finer.points(),
                WaveTrial.of(
                        state(finer, transition.initial(), kernel(kernel)),
                        state(finer, transition.target(), Kernel.SCALAR),
                        protocol,
                        timeline,
                        steps,
                        () -> {})));
    }

    public Grid grid() {
        return grid;
    }

    public Splitting splitting() {
        return splitting;
    }

    @Override
    public TimeGrid steps() {
        return steps;
    }

    @Override
    public Wavefunction start(Kernel kernel) {
        return state(grid, protocol.transition().initial(), kernel);
    }

    @Override
    public Wavefunction target() {
        return state(grid, protocol.transition().target(), Kernel.SCALAR);
    }

    private Wavefunction state(Grid on, Trap trap, Kernel kernel) {
        return new Wavefunction(particle, on, Stationary.harmonic(on, trap.variance(), level), splitting, kernel);
    }

    @Override
    public Interval reach(int record) {
        return new Interval(0, 0)
                .widened((4 + 2 * Math.sqrt(level + 1))
                        * Math.sqrt(packet.variance().after(timeline.times()[record])));
    }
}

package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.noise.RandomStream;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.path.BridgeDraws;
import org.nelsonsim.internal.path.Clipping;
import org.nelsonsim.internal.path.LambdaEquation;
import org.nelsonsim.internal.path.LambdaFunctions;
import org.nelsonsim.internal.path.PathRules;
import org.nelsonsim.internal.path.PathStart;
import org.nelsonsim.internal.path.PathStep;
import org.nelsonsim.internal.recording.EvenSteps;
import org.nelsonsim.internal.recording.PathQuantity;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.InertialPair;
import org.nelsonsim.internal.scheme.Integrator;

/** The start and the steps of a {@link Simulation}. With walls or stops they are those of a typed equation. */
final class PathProcess {
    /** The part of a step's noise by which a position is displaced for a derivative. */
    private static final double DISPLACEMENT = 0x1p-10;

    final Simulation simulation;
    final LambdaEquation equation;
    final EvenSteps steps;
    final Clipping clipping;

    /** Present where there is a wall or a stop. */
    final Optional<PathRules> rules;

    private final Integrator scheme;

    /** The observers for which a path keeps a component, in the order of those components. The stops follow. */
    final List<Observer<?>> tracked;

    PathProcess(Simulation simulation, List<Observer<?>> observers) {
        this.simulation = simulation;
        Sde sde = simulation.sde;
        steps = new EvenSteps(simulation.duration, simulation.steps);
        double length = DISPLACEMENT * Math.sqrt(steps.dt());
        LambdaEquation confined = sde.given.confined(new Clipping(sde.walls, kind -> true));
        LambdaEquation shown = simulation.brownianPath ? confined.withMotions() : confined;
        LambdaEquation independent = sde.factor.map(shown::decorrelated).orElse(shown);
        clipping = new Clipping(sde.walls, kind -> kind == StateVariable.Wall.CLIP);
        equation = sde.isStratonovich ? independent.toIto(length, clipping) : independent;
        scheme = scheme();
        boolean free = simulation.stops.isEmpty() && sde.walls.stream().allMatch(Optional::isEmpty);
        tracked = observers.stream()
                .filter(observer -> !free && observer.tracked.isPresent())
                .toList();
        rules = free ? Optional.empty() : Optional.of(rules(length));
    }

    private PathRules rules(double length) {
        List<Optional<StateVariable.Walls>> walls = new ArrayList<>(simulation.sde.walls);
        walls.addAll(Collections.nCopies(equation.components() - walls.size(), Optional.empty()));
        List<PathRules.Tracked> kinds = new ArrayList<>();
        List<PathQuantity> passages = new ArrayList<>();
        List<PathQuantity> integrands = new ArrayList<>();
        for (Observer<?> observer : tracked) {
            PathRules.Tracked kind = observer.tracked.orElseThrow();
            kinds.add(kind);
            (kind == PathRules.Tracked.INTEGRAL ? integrands : passages).add(observer.quantity.orElseThrow());
        }
        for (Observer.Quantity stop : simulation.stops) {
            kinds.add(PathRules.Tracked.STOP);
            passages.add(stop::at);
        }
        return new PathRules(
                scheme,
                equation,
                walls,
                kinds,
                (boundaries, reflected) -> new LambdaFunctions(
                        equation,
                        new Start(simulation),
                        clipping,
                        passages,
                        integrands,
                        boundaries,
                        reflected,
                        length));
    }

    private Integrator scheme() {
        boolean diagonal = simulation.sde.factor.isEmpty()
                && simulation.sde.given.noiseEntries().equals(Equation.NoiseEntry.diagonal(simulation.sde.dimension));
        return switch (simulation.method) {
            case EULER_MARUYAMA -> Integrator.eulerMaruyama();
            case MILSTEIN -> diagonal ? Integrator.milstein() : Integrator.commutativeMilstein();
            case HEUN -> Integrator.heun();
            case PLATEN -> Integrator.platen();
            case DRIFT_IMPLICIT -> Integrator.driftImplicit();
            case BAOAB -> Integrator.baoab(pairs());
        };
    }

    private List<InertialPair> pairs() {
        Sde sde = simulation.sde;
        if (sde.pairs.isEmpty()
                || sde.pairs.stream()
                        .anyMatch(pair -> sde.walls.get(pair.velocity()).isPresent())) {
            throw new InputException(
                    "BAOAB needs positions and velocities, and no wall on a velocity. Make the equation with"
                            + " Sde.langevin(...), or take Method.PLATEN.");
        }
        // A Brownian motion moves as a velocity does that has no force, no friction and no position.
        return Stream.concat(
                        sde.pairs.stream(),
                        IntStream.range(sde.dimension, equation.components())
                                .mapToObj(k -> new InertialPair(k, k, 0, 0)))
                .toList();
    }

    /** All that a path keeps. */
    int components() {
        return rules.map(found -> found.components).orElse(equation.components());
    }

    int draws() {
        return scheme.draws(equation);
    }

    /** With room for the start, which takes two more normals for a bridge's key. */
    Streams streams() {
        long start = simulation.sde.dimension + (rules.isPresent() ? 2L : 0L);
        return Streams.of(
                simulation.seed,
                RandomStream.SIMULATION,
                start + (simulation.halfStep ? 2 : 1) * steps.count() * draws());
    }

    Step start() {
        return rules.<Step>map(PathStart::new).orElse(new Start(simulation));
    }

    /** One of the steps. A whole step that is coupled to its halves shares their bridges. */
    Step step(EvenSteps grid, long index) {
        double from = grid.time(index);
        if (rules.isEmpty()) {
            return scheme.step(equation, from, grid.dt());
        }
        BridgeDraws draws = simulation.halfStep && grid.equals(steps)
                ? BridgeDraws.of(from, steps.halved().time(2 * index + 1))
                : BridgeDraws.of(from);
        return PathStep.of(rules.get(), new TimeGrid.Span(from, grid.time(index + 1)), draws, false);
    }

    Iterable<Step> steps(EvenSteps grid) {
        return rules.isEmpty()
                ? grid.of(scheme, equation)
                : () -> LongStream.range(0, grid.count())
                        .mapToObj(index -> step(grid, index))
                        .iterator();
    }

    /** The error for a state in which some path is not finite, if this is one. */
    Optional<ConvergenceException> failure(State state, double time) {
        for (int k = 0; k < equation.components(); k++) {
            if (!PathRules.isFinite(state.component(k), state.paths())) {
                return Optional.of(new ConvergenceException("a path is not finite in component " + k + when(time)
                        + " If the drift is stiff, take more steps or Method.DRIFT_IMPLICIT. If a function is not defined there,"
                        + " as sqrt is not below 0, give its range with Sde.between and Wall.CLIP. If the solution itself runs"
                        + " away, end each path before it does, with Wall.ABSORB."));
            }
        }
        int levels = rules.isPresent() ? tracked.size() + simulation.stops.size() : 0;
        for (int i = 0; i < levels; i++) {
            double[] values = state.component(rules.orElseThrow().componentOf(i));
            for (int path = 0; path < state.paths(); path++) {
                if (Double.isNaN(values[path])) {
                    return Optional.of(new ConvergenceException("the quantity of "
                            + (i < tracked.size() ? "an integral or a passage" : "stoppingAt(...)") + " is not a number"
                            + when(time) + " Define it wherever a path can go."));
                }
            }
        }
        return Optional.empty();
    }

    private String when(double time) {
        return " by t = " + Digits.brief(time, 4) + ", with seed " + simulation.seed + ".";
    }
}

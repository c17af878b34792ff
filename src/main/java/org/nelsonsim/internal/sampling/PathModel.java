package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.equation.TypedEquation;
import org.nelsonsim.internal.formula.BlockFormulas;
import org.nelsonsim.internal.formula.Formula;

/**
 * An equation with its scheme, walls and observables, compiled for blocks. The components of a path are its states, then
 * its status, one for each integral and each passage, and a key for its bridges. Threads share it.
 */
final class PathModel {
    /** The time of a passage that has not happened, and of the halt of a block that still moves. */
    static final double NEVER = Double.POSITIVE_INFINITY;

    final EquationProblem problem;
    final SchemeChoice scheme;
    final int states;
    final int components;

    /** For each observable, its component; for a value, its place among {@link #values}. */
    final int[] places;

    final int[] integrals;
    final int[] reflected;
    final List<Boundary> boundaries = new ArrayList<>();
    final boolean stops;
    final int valueCount;
    final BlockFormulas values;
    final BlockFormulas integrands;

    /** The formula of each boundary. */
    final BlockFormulas levels;

    /** The b² of each boundary, and then of each reflected state. */
    final BlockFormulas varianceRates;

    final StoppingPoint stoppingPoint;

    /** Whether the noise moves a passage's formula only by jumps, which the bridge cannot follow. */
    final boolean hasJumpingPassage;

    PathModel(EquationProblem problem, SchemeChoice scheme) {
        this.problem = problem;
        this.scheme = scheme;
        states = problem.states().size();
        places = new int[problem.observables().size()];
        int next = states + 2;
        int value = 0;
        for (int i = 0; i < places.length; i++) {
            Observable observable = problem.observables().get(i);
            places[i] = observable.kind() == Observable.Kind.VALUE ? value++ : next++;
            if (observable.kind() == Observable.Kind.PASSAGE) {
                boundaries.add(
                        new Boundary(observable.formula(), observable.stops(), places[i], OptionalDouble.empty()));
            }
        }
        valueCount = value;
        integrals = ofKind(Observable.Kind.INTEGRAL).map(i -> places[i]).toArray();
        reflected = withWall(StateVariable.Wall.REFLECT);
        for (int k : withWall(StateVariable.Wall.ABSORB)) {
            boundaries.addAll(Boundary.ofWalls(k, walls(k)));
        }
        stops = boundaries.stream().anyMatch(Boundary::stops);
        components = next + (needsBridge() ? 1 : 0);

        TypedEquation typed = TypedEquation.of(problem);
        values = typed.compile(formulas(Observable.Kind.VALUE));
        integrands = typed.compile(formulas(Observable.Kind.INTEGRAL));
        levels = typed.compile(boundaries.stream().map(Boundary::formula).toList());
        varianceRates = typed.compile(Stream.concat(
                        boundaries.stream().map(Boundary::formula),
                        Arrays.stream(reflected).<Formula>mapToObj(k -> new Formula.Variable(k + 1)))
                .map(typed::varianceRate)
                .toList());
        stoppingPoint = new StoppingPoint(problem, boundaries);
        hasJumpingPassage = formulas(Observable.Kind.PASSAGE).stream()
                .anyMatch(formula -> typed.varianceRate(formula).isZero()
                        && IntStream.range(0, states)
                                .anyMatch(k -> formula.uses(k + 1)
                                        && !problem.states().get(k).noise().isEmpty()));
    }

    private IntStream ofKind(Observable.Kind kind) {
        return IntStream.range(0, places.length)
                .filter(i -> problem.observables().get(i).kind() == kind);
    }

    private List<Formula> formulas(Observable.Kind kind) {
        return ofKind(kind)
                .mapToObj(i -> problem.observables().get(i).formula())
                .toList();
    }

    private int[] withWall(StateVariable.Wall kind) {
        return IntStream.range(0, states)
                .filter(k -> problem.states()
                        .get(k)
                        .walls()
                        .filter(walls -> walls.kind() == kind)
                        .isPresent())
                .toArray();
    }

    StateVariable.Walls walls(int state) {
        return problem.states().get(state).walls().orElseThrow();
    }

    /** 1 for each path that runs, and 0 for each that has stopped. */
    double[] running(State state) {
        return state.component(states);
    }

    /** When the whole block stopped moving, because all paths had stopped or one was not finite. */
    double haltTime(State state) {
        return state.component(states + 1)[0];
    }

    void setHaltTime(State state, double time) {
        state.component(states + 1)[0] = time;
    }

    boolean needsBridge() {
        return !boundaries.isEmpty() || reflected.length > 0;
    }

    double[] bridgeKeys(State state) {
        return state.component(components - 1);
    }

    /** The normals of one step. */
    int draws() {
        return scheme.integrator().draws(scheme.equation());
    }

    /** The first state that is not finite on some path. */
    OptionalInt lostState(State state) {
        return IntStream.range(0, states)
                .filter(k -> !isFinite(state.component(k), state.paths()))
                .findFirst();
    }

    static boolean isFinite(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                return false;
            }
        }
        return true;
    }
}

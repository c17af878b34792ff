package org.nelsonsim.internal.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.kernel.ArrayKernel;
import org.nelsonsim.internal.scheme.Equation;
import org.nelsonsim.internal.scheme.Integrator;

/**
 * An equation with its scheme and walls, and what each path keeps track of. The components of a path are its states, then
 * its status, one for each integral and each passage, and a key for its bridges. Threads share it.
 */
public class PathRules {
    /** The time of a passage that has not happened, and of the halt of a block that still moves. */
    public static final double NEVER = Double.POSITIVE_INFINITY;

    public final int states;
    public final int components;

    /** The passages in their order, and then the sides of the absorbing walls. */
    public final List<Boundary> boundaries;

    public final int[] reflected;
    public final boolean stops;
    final Integrator integrator;
    final Equation equation;
    final List<Optional<StateVariable.Walls>> walls;
    final int[] integrals;
    final PathFunctions functions;
    final StoppingPoint stoppingPoint = new StoppingPoint(this);

    /** What a path keeps in a component of its own. */
    public enum Tracked {
        INTEGRAL,
        /** The time of a passage. */
        PASSAGE,
        /** The time of a passage that ends the path. */
        STOP
    }

    /** {@code functions} is given the boundaries and the reflected states. */
    public PathRules(
            Integrator integrator,
            Equation equation,
            List<Optional<StateVariable.Walls>> walls,
            List<Tracked> tracked,
            BiFunction<List<Boundary>, int[], PathFunctions> functions) {
        this.integrator = integrator;
        this.equation = equation;
        this.walls = walls;
        states = walls.size();
        List<Boundary> levels = new ArrayList<>();
        for (int i = 0; i < tracked.size(); i++) {
            if (tracked.get(i) != Tracked.INTEGRAL) {
                levels.add(new Boundary(tracked.get(i) == Tracked.STOP, componentOf(i), OptionalDouble.empty(), false));
            }
        }
        for (int k : withWall(StateVariable.Wall.ABSORB)) {
            levels.addAll(Boundary.ofWalls(k, walls(k)));
        }
        boundaries = List.copyOf(levels);
        integrals = IntStream.range(0, tracked.size())
                .filter(i -> tracked.get(i) == Tracked.INTEGRAL)
                .map(this::componentOf)
                .toArray();
        reflected = withWall(StateVariable.Wall.REFLECT);
        stops = boundaries.stream().anyMatch(Boundary::stops);
        components = componentOf(tracked.size()) + (needsBridge() ? 1 : 0);
        this.functions = functions.apply(boundaries, reflected);
    }

    /** Of one of the things that are tracked. */
    public final int componentOf(int tracked) {
        return states + 2 + tracked;
    }

    private int[] withWall(StateVariable.Wall kind) {
        return IntStream.range(0, states)
                .filter(k -> walls.get(k).filter(wall -> wall.kind() == kind).isPresent())
                .toArray();
    }

    public final StateVariable.Walls walls(int state) {
        return walls.get(state).orElseThrow();
    }

    /** 1 for each path that runs, and 0 for each that has stopped. */
    public double[] running(State state) {
        return state.component(states);
    }

    /** When the whole block stopped moving, because all paths had stopped or one was not finite. */
    public double haltTime(State state) {
        return state.component(states + 1)[0];
    }

    void setHaltTime(State state, double time) {
        state.component(states + 1)[0] = time;
    }

    public final boolean needsBridge() {
        return !boundaries.isEmpty() || reflected.length > 0;
    }

    double[] bridgeKeys(State state) {
        return state.component(components - 1);
    }

    /** The normals of one step. */
    public int draws() {
        return integrator.draws(equation);
    }

    /** The first state that is not finite on some path. */
    public OptionalInt lostState(State state) {
        for (int k = 0; k < states; k++) {
            if (!isFinite(state.component(k), state.paths())) {
                return OptionalInt.of(k);
            }
        }
        return OptionalInt.empty();
    }

    public static boolean isFinite(double[] values, int count) {
        return ArrayKernel.current().isFinite(values, count);
    }
}

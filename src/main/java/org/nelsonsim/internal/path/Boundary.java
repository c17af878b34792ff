package org.nelsonsim.internal.path;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.nelsonsim.internal.equation.StateVariable;

/**
 * A level that a path may reach: a passage, or one side of an absorbing wall.
 *
 * @param component where a path keeps the time of its passage; for a wall, the state that it bounds
 * @param wall the position of a wall
 * @param isUpper whether that wall is the state's max
 */
public record Boundary(boolean stops, int component, OptionalDouble wall, boolean isUpper) {
    /** The finite sides of an absorbing wall, the lower one first. */
    static List<Boundary> ofWalls(int state, StateVariable.Walls walls) {
        return DoubleStream.of(walls.min(), walls.max())
                .filter(Double::isFinite)
                .mapToObj(wall -> new Boundary(true, state, OptionalDouble.of(wall), wall == walls.max()))
                .toList();
    }

    public boolean isPassage() {
        return wall.isEmpty();
    }
}

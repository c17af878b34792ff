package org.nelsonsim.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;

/**
 * A level that a path may reach: a passage, or one side of an absorbing wall.
 *
 * @param formula is 0 or more at the level and beyond it
 * @param component where a path keeps the time of its passage; for a wall, the state that it bounds
 * @param wall the position of a wall
 */
record Boundary(Formula formula, boolean stops, int component, OptionalDouble wall) {
    static List<Boundary> ofWalls(int state, StateVariable.Walls walls) {
        Formula position = new Formula.Variable(state + 1);
        List<Boundary> sides = new ArrayList<>();
        if (Double.isFinite(walls.min())) {
            Formula beyond = new Formula.Operation(Formula.Operator.MINUS, new Formula.Constant(walls.min()), position);
            sides.add(new Boundary(beyond, true, state, OptionalDouble.of(walls.min())));
        }
        if (Double.isFinite(walls.max())) {
            Formula beyond = new Formula.Operation(Formula.Operator.MINUS, position, new Formula.Constant(walls.max()));
            sides.add(new Boundary(beyond, true, state, OptionalDouble.of(walls.max())));
        }
        return sides;
    }

    boolean isPassage() {
        return wall.isEmpty();
    }
}

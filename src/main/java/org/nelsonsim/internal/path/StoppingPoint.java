package org.nelsonsim.internal.path;

import java.util.Arrays;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.numerics.Newton;

/** Finds the state in which a path stops: on the level that it reached within a step, and not beyond it. */
final class StoppingPoint {
    private static final int NEWTON_STEPS = 12;

    private final PathRules model;

    StoppingPoint(PathRules model) {
        this.model = model;
    }

    /**
     * Starts on the straight line between the ends of the step, and moves to the level in the direction in which the noise
     * most likely took the path there. Each argument and the result hold the time, and then the states.
     */
    double[] find(int index, double[] start, double[] end, double share) {
        Boundary boundary = model.boundaries.get(index);
        double[] point = new double[start.length];
        Arrays.setAll(point, k -> start[k] + share * (end[k] - start[k]));
        double[] direction = model.functions.noiseDirection(gradient(index, start), withinWalls(start, true));
        if (!(Newton.dot(gradient(index, start), direction) > 0)) {
            Arrays.setAll(direction, k -> k == EquationProblem.TIME ? 0 : end[k] - start[k]);
        }
        for (int i = 0; i < NEWTON_STEPS; i++) {
            double length = -value(index, point) / Newton.dot(gradient(index, point), direction);
            if (length == 0 || !Double.isFinite(length)) {
                break;
            }
            Arrays.setAll(point, k -> point[k] + length * direction[k]);
        }
        if (boundary.wall().isPresent()) {
            point[boundary.component() + 1] = boundary.wall().getAsDouble();
        } else if (!(Math.abs(value(index, point)) <= 1e-6 * Math.abs(value(index, start)))) {
            // A formula that jumps has no root, and the end of the step is the first state known to be beyond it.
            System.arraycopy(end, 1, point, 1, end.length - 1);
        }
        return withinWalls(point, false);
    }

    /** Of a formula that sees the states within their walls. */
    double value(int index, double[] point) {
        return model.functions.level(index, withinWalls(point, true));
    }

    private double[] gradient(int index, double[] point) {
        return model.functions.gradient(index, withinWalls(point, true));
    }

    private double[] withinWalls(double[] point, boolean clippedToo) {
        double[] within = point.clone();
        for (int k = 1; k < point.length; k++) {
            StateVariable.Walls walls = model.walls.get(k - 1).orElse(null);
            if (walls != null && (clippedToo || walls.kind() != StateVariable.Wall.CLIP)) {
                within[k] = Math.max(walls.min(), Math.min(walls.max(), point[k]));
            }
        }
        return within;
    }
}

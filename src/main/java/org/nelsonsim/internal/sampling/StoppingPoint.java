package org.nelsonsim.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;

/** Finds the state in which a path stops: on the level that it reached within a step, and not beyond it. */
final class StoppingPoint {
    private static final int NEWTON_STEPS = 12;

    private final EquationProblem problem;
    private final List<Boundary> boundaries;

    /** For each boundary, its derivatives by the states. */
    private final List<List<Formula>> gradients;

    StoppingPoint(EquationProblem problem, List<Boundary> boundaries) {
        this.problem = problem;
        this.boundaries = boundaries;
        gradients = boundaries.stream()
                .map(boundary -> IntStream.rangeClosed(1, problem.states().size())
                        .mapToObj(boundary.formula()::derivative)
                        .toList())
                .toList();
    }

    /**
     * Starts on the straight line between the ends of the step, and moves to the level in the direction in which the noise
     * most likely took the path there. Each argument and the result hold the time, and then the states.
     */
    double[] find(int index, double[] start, double[] end, double share) {
        Boundary boundary = boundaries.get(index);
        double[] point = new double[start.length];
        Arrays.setAll(point, k -> start[k] + share * (end[k] - start[k]));
        double[] direction = noiseDirection(gradient(index, start), withinWalls(start, true));
        if (!(dot(gradient(index, start), direction) > 0)) {
            Arrays.setAll(direction, k -> k == EquationProblem.TIME ? 0 : end[k] - start[k]);
        }
        for (int i = 0; i < NEWTON_STEPS; i++) {
            double length = -value(boundary.formula(), point) / dot(gradient(index, point), direction);
            if (length == 0 || !Double.isFinite(length)) {
                break;
            }
            Arrays.setAll(point, k -> point[k] + length * direction[k]);
        }
        if (boundary.wall().isPresent()) {
            point[boundary.component() + 1] = boundary.wall().getAsDouble();
        } else if (!(Math.abs(value(boundary.formula(), point)) <= 1e-6 * Math.abs(value(boundary.formula(), start)))) {
            // A formula that jumps has no root, and the end of the step is the first state known to be beyond it.
            System.arraycopy(end, 1, point, 1, end.length - 1);
        }
        return withinWalls(point, false);
    }

    /** Of a formula that sees the states within their walls. */
    double value(Formula formula, double[] point) {
        return formula.value(withinWalls(point, true));
    }

    private double[] gradient(int index, double[] point) {
        double[] seen = withinWalls(point, true);
        double[] gradient = new double[point.length];
        for (int k = 1; k < point.length; k++) {
            gradient[k] = gradients.get(index).get(k - 1).value(seen);
        }
        return gradient;
    }

    /** The covariance per unit of time between each state and a formula with this gradient. */
    private double[] noiseDirection(double[] gradient, double[] point) {
        double[] loadings = new double[problem.motions().size()];
        for (int k = 1; k < point.length; k++) {
            for (StateVariable.NoiseTerm term : problem.states().get(k - 1).noise()) {
                loadings[term.motion()] += gradient[k] * term.amplitude().value(point);
            }
        }
        double[] direction = new double[point.length];
        for (int k = 1; k < point.length; k++) {
            for (StateVariable.NoiseTerm term : problem.states().get(k - 1).noise()) {
                direction[k] += term.amplitude().value(point) * dot(problem.correlation()[term.motion()], loadings);
            }
        }
        return direction;
    }

    private double[] withinWalls(double[] point, boolean clippedToo) {
        double[] within = point.clone();
        for (int k = 1; k < point.length; k++) {
            StateVariable.Walls walls = problem.states().get(k - 1).walls().orElse(null);
            if (walls != null && (clippedToo || walls.kind() != StateVariable.Wall.CLIP)) {
                within[k] = Math.max(walls.min(), Math.min(walls.max(), point[k]));
            }
        }
        return within;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}

package org.nelsonsim.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.nelsonsim.internal.numerics.Newton;

/**
 * Damped Gauss–Newton steps on a residual that is costly to compute, with the Jacobian from finite differences. Each
 * Jacobian serves several steps, which follow a curved valley (Fan, Math. Comp. 81, 447).
 *
 * <p>Hipparchus's optimiser takes one point at a time and keeps its state to itself, so it could neither fill the threads nor
 * be resumed.
 */
final class LevenbergMarquardt {
    static final double FIRST_DAMPING = 1e-3;

    private static final double DIFFERENCE = 1e-6;
    private static final double LEAST_DAMPING = 1e-15;
    private static final double MOST_DAMPING = 1e4;

    /** Between the two dampings that are tried side by side. */
    private static final double SPACING = 8;

    private static final int MOST_STEPS = 5;

    /** No step changes a coefficient by more than this. */
    private static final double LONGEST = 2;

    private final Function<List<double[]>, List<Objective.Value>> values;
    private final Point start;
    private final double[][] columns;
    private final double[][] gram;
    private final double unit;

    record Point(double[] coefficients, Objective.Value value) {
        double size() {
            return Newton.dot(coefficients, coefficients);
        }
    }

    /** @param damping the one to begin with at the next point, relative to the largest column's square */
    record Step(Point reached, double damping) {}

    /** Takes the Jacobian at a point. {@code values} computes several points at once. */
    LevenbergMarquardt(Function<List<double[]>, List<Objective.Value>> values, Point start) {
        this.values = values;
        this.start = start;
        int size = start.coefficients().length;
        double[] residual = start.value().residual();
        columns = values
                .apply(IntStream.range(0, size)
                        .mapToObj(index -> {
                            double[] moved = start.coefficients().clone();
                            moved[index] += DIFFERENCE;
                            return moved;
                        })
                        .toList())
                .stream()
                .map(moved -> IntStream.range(0, residual.length)
                        .mapToDouble(i ->
                                Double.isFinite(moved.squares()) ? (moved.residual()[i] - residual[i]) / DIFFERENCE : 0)
                        .toArray())
                .toArray(double[][]::new);
        gram = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Newton.dot(columns[i], columns[j]);
                gram[j][i] = gram[i][j];
            }
        }
        unit = IntStream.range(0, size).mapToDouble(i -> gram[i][i]).reduce(Double.MIN_NORMAL, Math::max);
    }

    /** The best point that this Jacobian leads to; the start if it leads to none. It stops at a loss of {@code enough}. */
    Step descend(double firstDamping, double enough) {
        for (double damping = firstDamping; damping < MOST_DAMPING; damping *= SPACING * SPACING) {
            double[] dampings = {Math.max(LEAST_DAMPING, damping / SPACING), damping};
            List<Point> ends = follow(dampings, List.of(start, start), enough);
            // Where both will do, the more damped step is the smaller correction.
            int best = ends.get(1).value().loss() > enough && squares(ends.get(0)) < squares(ends.get(1)) ? 0 : 1;
            if (squares(ends.get(best)) < squares(start)) {
                return new Step(ends.get(best), dampings[best] * (best == 0 ? 0.5 : 2));
            }
        }
        return new Step(start, FIRST_DAMPING);
    }

    /**
     * A point with smaller coefficients whose loss is still {@code enough}, if there is one. It drops some of the part of
     * the coefficients that the residual does not depend on.
     */
    Optional<Point> shorten(double enough) {
        double[] own = start.coefficients();
        double damping = 1e-9;
        double[] idle = solver(damping)
                .solve(new ArrayRealVector(own))
                .mapMultiply(damping)
                .toArray();
        double length = start.size();
        if (Newton.dot(idle, idle) < 0.02 * length) {
            return Optional.empty();
        }
        List<double[]> shorter = List.of(moved(own, idle, 1), moved(own, idle, 0.3));
        List<Objective.Value> found = values.apply(shorter);
        return follow(
                        new double[] {damping, damping},
                        List.of(new Point(shorter.get(0), found.get(0)), new Point(shorter.get(1), found.get(1))),
                        enough)
                .stream()
                .filter(point -> point.value().loss() <= enough && point.size() < length)
                .findFirst();
    }

    /** Steps from each point at its own damping while they pay, and returns the best point of each. */
    private List<Point> follow(double[] dampings, List<Point> starts, double enough) {
        List<DecompositionSolver> solvers =
                Arrays.stream(dampings).mapToObj(this::solver).toList();
        List<Point> best = new ArrayList<>(starts);
        List<Point> last = new ArrayList<>(starts);
        List<Integer> going = IntStream.range(0, starts.size())
                .filter(chain -> Double.isFinite(squares(starts.get(chain))))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int step = 0; step < MOST_STEPS && !going.isEmpty(); step++) {
            List<Integer> chains = List.copyOf(going);
            List<double[]> next = chains.stream()
                    .map(chain -> stepFrom(last.get(chain), solvers.get(chain)))
                    .toList();
            List<Objective.Value> found = values.apply(next);
            for (int i = 0; i < chains.size(); i++) {
                Integer chain = chains.get(i);
                Point point = new Point(next.get(i), found.get(i));
                // A first step may climb the valley's side, and the second come down again.
                boolean pays = squares(point) < (step == 0 ? 100 : 0.9) * squares(last.get(chain));
                if (!pays || point.value().loss() <= enough) {
                    going.remove(chain);
                }
                last.set(chain, point);
                best.set(chain, squares(point) < squares(best.get(chain)) ? point : best.get(chain));
            }
        }
        return best;
    }

    private double[] stepFrom(Point point, DecompositionSolver solver) {
        double[] gradient = Arrays.stream(columns)
                .mapToDouble(column -> Newton.dot(column, point.value().residual()) / unit)
                .toArray();
        RealVector step = solver.solve(new ArrayRealVector(gradient, false));
        return moved(point.coefficients(), step.toArray(), Math.min(1, LONGEST / step.getLInfNorm()));
    }

    private static double[] moved(double[] from, double[] against, double share) {
        double[] moved = new double[from.length];
        Arrays.setAll(moved, i -> from[i] - share * against[i]);
        return moved;
    }

    private DecompositionSolver solver(double damping) {
        RealMatrix damped = new Array2DRowRealMatrix(gram).scalarMultiply(1 / unit);
        for (int i = 0; i < gram.length; i++) {
            // Under this, round-off could make the matrix indefinite.
            damped.addToEntry(i, i, damping + 1e-15 * gram.length);
        }
        return new CholeskyDecomposition(damped, 0, 0).getSolver();
    }

    private static double squares(Point point) {
        return point.value().squares();
    }
}

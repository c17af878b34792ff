package org.nelsonsim.internal.reference;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/**
 * One step of the moment equations by extrapolation (Hairer and Wanner, Solving Ordinary Differential Equations, II.9
 * and IV.9): of the midpoint rule to order eight, or for a stiff system of the implicit Euler method to order six.
 * Hipparchus has no integrator for stiff systems.
 */
final class MomentStep {
    /** Multiplications, after which the route gives up. It is a count, so that the outcome repeats. */
    private static final double MOST_WORK = 2e10;

    private static final int MOST_IMPLICIT_UNKNOWNS = 300;
    private static final int MOST_KEPT_SOLVERS = 24;
    /** Multiplications in one evaluation of the rates. */
    private static final double LARGE = 1e5;

    private final MomentSystem system;
    private final boolean implicit;
    private final double evaluation;
    private final double fastestRate;
    private final Map<Double, Solvers> solvers = new HashMap<>();
    private double work;

    /** The result, and one of a lower order to compare it with. */
    record Result(double[] vector, double[] rougher) {}

    private record Solvers(DecompositionSolver mean, Optional<DecompositionSolver> covariance) {}

    MomentStep(MomentSystem system, double fastestRate, double duration) {
        this.fastestRate = fastestRate;
        double stiffness = fastestRate * duration;
        this.system = system;
        evaluation = system.work();
        int states = system.states();
        double unknowns = system.hasCovariances() ? states * (states + 1) / 2.0 : states;
        // An explicit run takes about 15 evaluations for each unit of stiffness, an implicit one some 3,000 solvers.
        double explicitWork = 15 * stiffness * evaluation;
        implicit = stiffness > 1000
                && unknowns <= MOST_IMPLICIT_UNKNOWNS
                && explicitWork > (system.isAutonomous() ? 500 : 3000) * unknowns * unknowns * unknowns;
        if (!implicit && explicitWork > 2 * MOST_WORK) {
            throw new UnresolvedException("too large for its stiffness");
        }
    }

    Result take(double[] vector, double time, double step) {
        // The recorded times keep most steps so short that order six is enough, which saves a large system time.
        double[][] table = new double[implicit ? 6 : evaluation > LARGE && step * fastestRate < 0.2 ? 3 : 4][];
        for (int row = 0; row < table.length; row++) {
            table[row] =
                    implicit ? implicitEuler(vector, time, step, row + 1) : midpoint(vector, time, step, 2 * (row + 1));
        }
        double[] rougher = vector;
        for (int column = 1; column < table.length; column++) {
            rougher = column == table.length - 1 ? table[column].clone() : rougher;
            for (int row = table.length - 1; row >= column; row--) {
                double ratio = (row + 1.0) / (row + 1 - column);
                double weight = 1 / ((implicit ? ratio : ratio * ratio) - 1);
                for (int i = 0; i < vector.length; i++) {
                    table[row][i] += weight * (table[row][i] - table[row - 1][i]);
                }
            }
        }
        return new Result(table[table.length - 1], rougher);
    }

    private void spend(double amount) {
        work += amount;
        if (work > MOST_WORK) {
            throw new UnresolvedException("too much work");
        }
    }

    private double[] midpoint(double[] start, double time, double step, int parts) {
        spend(parts * evaluation);
        double[] before = start.clone();
        double[] now = start.clone();
        for (int part = 0; part < parts; part++) {
            double[] rates = system.rates(TimeBreakpoints.inside(time + step * part / parts, time, time + step), now);
            double length = (part == 0 ? 1 : 2) * step / parts;
            for (int i = 0; i < rates.length; i++) {
                rates[i] = before[i] + length * rates[i];
            }
            before = now;
            now = rates;
        }
        return now;
    }

    /** The mean does not depend on the covariance, nor either on the integrals, so each is a linear problem in turn. */
    private double[] implicitEuler(double[] start, double time, double step, int parts) {
        int states = system.states();
        double length = step / parts;
        double[] vector = start.clone();
        for (int part = 1; part <= parts; part++) {
            double end = TimeBreakpoints.inside(time + step * part / parts, time, time + step);
            MomentRates rates = system.at(end);
            if (!system.isAutonomous() || solvers.size() > MOST_KEPT_SOLVERS) {
                solvers.clear();
            }
            Solvers solver = solvers.computeIfAbsent(length, key -> factorise(rates, length));
            spend(evaluation + 4.0 * system.moments() * system.moments());
            double[] change = solve(solver.mean(), rates.meanRate(vector));
            for (int i = 0; i < states; i++) {
                vector[i] += length * change[i];
            }
            if (solver.covariance().isPresent()) {
                double[] full = new double[vector.length];
                rates.addCovarianceRate(vector, full);
                rates.addCovarianceSource(vector, full);
                addTriangle(solve(solver.covariance().get(), triangle(full)), length, vector);
            }
            system.addIntegrands(end, vector, length, vector);
        }
        return vector;
    }

    private Solvers factorise(MomentRates rates, double length) {
        int states = system.states();
        double[][] mean = new double[states][states];
        AffineMap drift = rates.linearDrift();
        for (int e = 0; e < drift.size(); e++) {
            mean[drift.rows()[e]][drift.columns()[e]] = drift.values()[e];
        }
        if (!system.hasCovariances()) {
            return new Solvers(solver(mean, length), Optional.empty());
        }
        int size = states * (states + 1) / 2;
        spend(size * rates.covarianceWork());
        double[][] covariance = new double[size][size];
        for (int column = 0; column < size; column++) {
            double[] unit = new double[size];
            unit[column] = 1;
            double[] vector = new double[system.moments()];
            double[] image = new double[system.moments()];
            addTriangle(unit, 1, vector);
            rates.addCovarianceRate(vector, image);
            double[] values = triangle(image);
            for (int row = 0; row < size; row++) {
                covariance[row][column] = values[row];
            }
        }
        return new Solvers(solver(mean, length), Optional.of(solver(covariance, length)));
    }

    /** For 1 − length · matrix. */
    private DecompositionSolver solver(double[][] matrix, double length) {
        spend(1000 + (double) matrix.length * matrix.length * matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = (i == j ? 1 : 0) - length * matrix[i][j];
            }
        }
        // With no threshold, a singular matrix gives a result that is not finite, and the step is shortened.
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
    }

    private static double[] solve(DecompositionSolver solver, double[] right) {
        return solver.solve(new ArrayRealVector(right, false)).toArray();
    }

    private double[] triangle(double[] vector) {
        int states = system.states();
        double[] triangle = new double[states * (states + 1) / 2];
        for (int i = 0; i < states; i++) {
            System.arraycopy(vector, (i + 1) * states, triangle, i * (i + 1) / 2, i + 1);
        }
        return triangle;
    }

    private void addTriangle(double[] triangle, double factor, double[] vector) {
        int states = system.states();
        for (int i = 0; i < states; i++) {
            for (int l = 0; l <= i; l++) {
                vector[(i + 1) * states + l] += factor * triangle[i * (i + 1) / 2 + l];
                vector[(l + 1) * states + i] = vector[(i + 1) * states + l];
            }
        }
    }
}

package org.nelsonsim.internal.scheme;

import java.util.Arrays;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.noise.Noise;

/**
 * Solves y − weight · a(time, y) = known for a whole block by Newton's method, with the Jacobian from differences. A path
 * for which it finds no solution becomes NaN, so that the run reports it.
 *
 * @param slot the first of the seven slots of scratch space that it takes
 */
record ImplicitSolver(Equation equation, double time, double weight, int slot) {
    /** The relative size of the last correction. What then remains is about its square. */
    private static final double TOLERANCE = 1e-6;

    private static final double DIFFERENCE = 0x1p-26;

    /** From here on a correction that makes the residual grow is halved, which breaks Newton's cycles. */
    private static final int PLAIN_ITERATIONS = 4;

    private static final int MOST_ITERATIONS = 80;

    /** Replaces the first guess in the state by the solution. */
    void solve(State state, double[][] known, Noise noise) {
        int components = state.components();
        int paths = state.paths();
        double[][] drift = noise.scratch(slot, components);
        double[][] correction = noise.scratch(slot + 1, components);
        double[][] sizes = noise.scratch(slot + 2, components);
        double[][] matrix = noise.scratch(slot + 3, components * components);
        double[][] previous = noise.scratch(slot + 4, components);
        double[][] shifted = noise.scratch(slot + 5, components);
        double[][] rows = noise.scratch(slot + 6, 4);
        double[] residual = rows[2];
        double[] least = rows[3];
        Rows.copy(state.values(), sizes, paths);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            equation.drift(time, state, drift);
            Arrays.fill(residual, 0);
            for (int k = 0; k < components; k++) {
                Rows.sum(correction[k], known[k], weight, drift[k], paths);
                Rows.add(correction[k], -1, state.component(k), paths);
                Rows.addProduct(residual, 1, correction[k], correction[k], paths);
            }
            jacobian(state, drift, correction, matrix, shifted, rows);
            eliminate(matrix, correction, paths);
            if (iteration < PLAIN_ITERATIONS) {
                System.arraycopy(residual, 0, least, 0, paths);
            } else {
                backtrack(state, correction, previous, sizes, residual, least);
            }
            boolean converged = iteration < PLAIN_ITERATIONS || !isBacktracking(residual, least, paths);
            for (int k = 0; k < components; k++) {
                Rows.add(state.component(k), 1, correction[k], paths);
                converged = converged && isSmall(correction[k], state.component(k), sizes[k], paths);
            }
            if (converged) {
                return;
            }
            if (iteration >= PLAIN_ITERATIONS - 1) {
                remember(correction, previous, residual, least, paths);
            }
        }
        abandonUnsolved(state, correction, sizes, residual, least);
    }

    /** Fills the matrix 1 − weight · ∂a/∂y, row after row. */
    private void jacobian(
            State state,
            double[][] drift,
            double[][] residual,
            double[][] matrix,
            double[][] shifted,
            double[][] rows) {
        int components = state.components();
        int paths = state.paths();
        double[] saved = rows[0];
        double[] shift = rows[1];
        for (int column = 0; column < components; column++) {
            double[] y = state.component(column);
            System.arraycopy(y, 0, saved, 0, paths);
            shifts(y, residual[column], shift, paths);
            Rows.add(y, 1, shift, paths);
            equation.drift(time, state, shifted);
            System.arraycopy(saved, 0, y, 0, paths);
            for (int k = 0; k < components; k++) {
                slopes(matrix[k * components + column], k == column ? 1 : 0, shifted[k], drift[k], shift, paths);
            }
        }
    }

    /** The residual gives a scale to a component that is still 0. */
    private static void shifts(double[] y, double[] residual, double[] shift, int paths) {
        for (int i = 0; i < paths; i++) {
            shift[i] = DIFFERENCE * (Math.abs(y[i]) + 1e-3 * Math.abs(residual[i])) + 1e-200;
        }
    }

    private void slopes(double[] out, double identity, double[] shifted, double[] drift, double[] shift, int paths) {
        double factor = weight;
        for (int i = 0; i < paths; i++) {
            out[i] = identity - factor * (shifted[i] - drift[i]) / shift[i];
        }
    }

    /** Gaussian elimination in all paths at once, and so without pivots. The right side becomes the solution. */
    private static void eliminate(double[][] matrix, double[][] right, int paths) {
        int size = right.length;
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                double[] factor = matrix[row * size + pivot];
                Rows.divide(factor, matrix[pivot * size + pivot], paths);
                for (int column = pivot + 1; column < size; column++) {
                    Rows.addProduct(matrix[row * size + column], -1, factor, matrix[pivot * size + column], paths);
                }
                Rows.addProduct(right[row], -1, factor, right[pivot], paths);
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                Rows.addProduct(right[row], -1, matrix[row * size + column], right[column], paths);
            }
            Rows.divide(right[row], matrix[row * size + row], paths);
        }
    }

    /** Where the last move made the residual grow, half of that move is taken back in place of the new correction. */
    private static void backtrack(
            State state, double[][] correction, double[][] move, double[][] sizes, double[] residual, double[] least) {
        for (int i = 0; i < state.paths(); i++) {
            if (residual[i] <= least[i] || isSolved(state, correction, sizes, i)) {
                least[i] = residual[i];
            } else {
                for (int k = 0; k < correction.length; k++) {
                    move[k][i] /= 2;
                    correction[k][i] = -move[k][i];
                }
            }
        }
    }

    /** Keeps the move from the best point so far. */
    private static void remember(double[][] correction, double[][] move, double[] residual, double[] least, int paths) {
        for (int k = 0; k < correction.length; k++) {
            for (int i = 0; i < paths; i++) {
                move[k][i] = residual[i] <= least[i] ? correction[k][i] : move[k][i];
            }
        }
    }

    /** A move that was halved until it is small has solved nothing. */
    private static boolean isBacktracking(double[] residual, double[] least, int paths) {
        for (int i = 0; i < paths; i++) {
            if (residual[i] > least[i]) {
                return true;
            }
        }
        return false;
    }

    private static void abandonUnsolved(
            State state, double[][] correction, double[][] sizes, double[] residual, double[] least) {
        for (int i = 0; i < state.paths(); i++) {
            if (residual[i] > least[i] || !isSolved(state, correction, sizes, i)) {
                for (int k = 0; k < correction.length; k++) {
                    state.component(k)[i] = Double.NaN;
                }
            }
        }
    }

    /** A path that is NaN keeps no other waiting. */
    private static boolean isSmall(double[] correction, double[] y, double[] size, int paths) {
        for (int i = 0; i < paths; i++) {
            if (Math.abs(correction[i]) > TOLERANCE * (Math.abs(y[i]) + Math.abs(size[i]))) {
                return false;
            }
        }
        return true;
    }

    /** Measured against all components, since one that should be 0 holds the rounding errors of the others. */
    private static boolean isSolved(State state, double[][] correction, double[][] sizes, int path) {
        double change = 0;
        double size = 0;
        for (int k = 0; k < correction.length; k++) {
            change += Math.abs(correction[k][path]);
            size += Math.abs(state.component(k)[path]) + Math.abs(sizes[k][path]);
        }
        return change <= TOLERANCE * size;
    }
}

package org.nelsonsim.internal.equation;

import java.util.List;
import org.nelsonsim.InputException;

/**
 * Cholesky's factor L of a correlation matrix C = L Lᵀ, which makes correlated motions from independent ones. It allows
 * a correlation of ±1, which a library's Cholesky refuses, and keeps the motions' order, which one with pivots does not.
 */
public final class CorrelationFactor {
    /** A variance that is left over counts as 0 below this. */
    private static final double ROUNDING = 1e-12;

    private CorrelationFactor() {}

    /** Lower triangular. A motion that the earlier ones determine has a column of zeros. */
    public static double[][] of(double[][] correlation, List<String> motions) {
        double[][] factor = new double[motions.size()][motions.size()];
        for (int row = 0; row < factor.length; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = correlation[row][column];
                for (int k = 0; k < column; k++) {
                    rest -= factor[row][k] * factor[column][k];
                }
                if (column == row && rest >= -ROUNDING) {
                    factor[row][row] = rest > ROUNDING ? Math.sqrt(rest) : 0;
                } else if (factor[column][column] > 0) {
                    factor[row][column] = rest / factor[column][column];
                } else if (column == row || !(rest * rest <= ROUNDING)) {
                    throw new InputException(
                            "equation.correlation",
                            "no Brownian motions have these correlations: with those of " + motions.get(row)
                                    + " the matrix is not positive semidefinite. Bring them nearer to 0.");
                }
            }
        }
        return factor;
    }
}

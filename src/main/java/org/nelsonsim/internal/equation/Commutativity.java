package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.scheme.Equation.NoiseEntry;

/**
 * Whether each column j of the noise changes along each column r as r does along j. It is tried with exact derivatives at
 * points around the start, and decides only which strong order is reported.
 */
final class Commutativity {
    private static final int POINTS = 8;

    private Commutativity() {}

    static boolean holds(EquationProblem problem, TypedEquation equation) {
        if (equation.hasAdditiveNoise() || equation.motions() == 1) {
            return true;
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int point = 0; point < POINTS; point++) {
            double[] variables = new double[equation.components() + 1];
            variables[EquationProblem.TIME] = problem.duration() * random.nextDouble();
            for (int k = 0; k < equation.components(); k++) {
                StateVariable state = problem.states().get(k);
                double scale = state.start() != 0 ? Math.abs(state.start()) : 1;
                variables[k + 1] = state.start() + scale * (1 + point) * (random.nextDouble() - 0.5);
            }
            if (!holdsAt(equation, variables)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsAt(TypedEquation equation, double[] variables) {
        List<NoiseEntry> entries = equation.noiseEntries();
        List<Formula> amplitudes = equation.amplitudes();
        int motions = equation.motions();
        double[][] columns = new double[motions][variables.length];
        for (int entry = 0; entry < entries.size(); entry++) {
            columns[entries.get(entry).motion()][entries.get(entry).component() + 1] =
                    amplitudes.get(entry).value(variables);
        }
        UnivariateDerivative2[][] along = new UnivariateDerivative2[motions][variables.length];
        for (int motion = 0; motion < motions; motion++) {
            for (int i = 0; i < variables.length; i++) {
                along[motion][i] = new UnivariateDerivative2(variables[i], columns[motion][i], 0);
            }
        }
        // The entries come row by row.
        for (int first = 0, end = 0; first < entries.size(); first = end) {
            double[][] slopes = new double[motions][];
            for (;
                    end < entries.size()
                            && entries.get(end).component()
                                    == entries.get(first).component();
                    end++) {
                double[] row = new double[motions];
                for (int motion = 0; motion < motions; motion++) {
                    row[motion] = amplitudes.get(end).derive(along[motion]).getFirstDerivative();
                }
                slopes[entries.get(end).motion()] = row;
            }
            if (!isSymmetric(slopes)) {
                return false;
            }
        }
        return true;
    }

    /** A missing row is 0, and a point at which a slope is not defined says nothing. */
    private static boolean isSymmetric(double[][] slopes) {
        for (int j = 0; j < slopes.length; j++) {
            for (int r = 0; slopes[j] != null && r < slopes.length; r++) {
                double mirrored = slopes[r] == null ? 0 : slopes[r][j];
                if (Math.abs(slopes[j][r] - mirrored) > 1e-9 * (Math.abs(slopes[j][r]) + Math.abs(mirrored))) {
                    return false;
                }
            }
        }
        return true;
    }
}

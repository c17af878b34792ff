package org.nelsonsim.internal.reference;

import java.util.Set;
import java.util.TreeSet;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;

/**
 * A formula on a grid at one time.
 *
 * @param exact at each node, for mass that rests on it
 * @param averaged for mass that is spread around the node: a jump or a kink within a cell is integrated exactly
 */
record NodeValues(double[] exact, double[] averaged) {
    /** Up to this mass may lie where a formula is not finite, as at x = 0 for log x, before the average is refused. */
    private static final double NEGLIGIBLE = 1e-13;

    static NodeValues of(Formula formula, GridFormulas formulas, Diffusion diffusion, Grid grid, double time) {
        Formula now = Expressions.atTime(formula, time);
        double[] x = grid.nodes();
        double[] exact = formulas.at(formula, time).values();
        double[] mesh = x;
        Set<Integer> cells = new TreeSet<>();
        for (Formula part : Expressions.switches(now)) {
            double[] roots = Roots.visible(part, mesh);
            for (double root : roots) {
                int cell = grid.cell(root);
                cells.add(cell);
                cells.add(root == x[cell] ? Math.max(0, cell - 1) : cell);
            }
            mesh = Sorted.union(mesh, roots);
        }
        double[] averaged = exact.clone();
        Diffusion.Coefficients coefficients = diffusion.at(time);
        for (int cell : cells) {
            double[] residuals = residuals(now, mesh, x[cell], x[cell + 1]);
            for (int side = 0; side < 2; side++) {
                int node = cell + side;
                // Where both the noise and the drift vanish, paths can rest on the node itself.
                boolean rests = coefficients.variance(x[node]) == 0 && coefficients.drift(x[node]) == 0;
                if (!rests && Double.isFinite(residuals[side])) {
                    averaged[node] += residuals[side] / grid.width(node);
                }
            }
        }
        return new NodeValues(exact, averaged);
    }

    /** The integral over a cell of the formula less its chord, shared between the two ends. */
    private static double[] residuals(Formula formula, double[] mesh, double from, double to) {
        double first = Expressions.value(formula, from);
        double last = Expressions.value(formula, to);
        double[] residuals = new double[2];
        for (int i = Sorted.floor(mesh, from); mesh[i] < to; i++) {
            for (Quadrature.Node point : Quadrature.nodes(mesh[i], mesh[i + 1])) {
                double share = (point.at() - from) / (to - from);
                double residual = Expressions.value(formula, point.at()) - first - share * (last - first);
                residuals[0] += point.weight() * residual * (1 - share);
                residuals[1] += point.weight() * residual * share;
            }
        }
        return residuals;
    }

    static double weighted(double mass, double value) {
        return Double.isFinite(value) ? mass * value : Math.abs(mass) < NEGLIGIBLE ? 0 : Double.NaN;
    }
}

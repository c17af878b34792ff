package org.nelsonsim.internal.reference;

import org.nelsonsim.internal.numerics.Sorted;

/** The drift and the variance of a diffusion's Itô form on the nodes of one grid. */
final class GridCoefficients {
    private final Diffusion diffusion;
    private final Grid grid;
    private final GridFormulas drifts;
    private final GridFormulas variances;

    /** By node. */
    record Values(double[] drift, double[] variance) {}

    GridCoefficients(Diffusion diffusion, Grid grid) {
        this.diffusion = diffusion;
        this.grid = grid;
        drifts = new GridFormulas(grid, false);
        variances = new GridFormulas(grid, diffusion.needsCorrection());
    }

    Values at(double time) {
        double[] drift = drifts.at(diffusion.drift(), time).values().clone();
        GridFormulas.Samples typed = variances.at(diffusion.variance(), time);
        double[] variance = new double[drift.length];
        for (int i = 0; i < variance.length; i++) {
            variance[i] = Math.max(0, typed.values()[i]);
        }
        for (int i = 0; i < typed.slopes().length; i++) {
            drift[i] += typed.slopes()[i] / 4;
        }
        Values values = new Values(drift, variance);
        Diffusion.Coefficients coefficients = diffusion.at(time);
        for (double anchor : grid.anchors()) {
            averageAcross(Sorted.floor(grid.nodes(), anchor), coefficients, values);
        }
        return values;
    }

    /**
     * A coefficient may jump at an anchor. The time spent on each side goes as 1/b², and weighs the two limits. Where
     * the noise vanishes, the drift alone moves a path on.
     */
    private void averageAcross(int node, Diffusion.Coefficients coefficients, Values values) {
        double x = grid.nodes()[node];
        double length = 0;
        double time = 0;
        double timedDrift = 0;
        double drift = 0;
        boolean vanishes = false;
        for (int neighbour : new int[] {Math.max(0, node - 1), Math.min(grid.size() - 1, node + 1)}) {
            double cell = Math.abs(grid.nodes()[neighbour] - x);
            double near = x + (neighbour - node) * Math.max(1e-9 * cell, 4 * Math.ulp(x));
            if (cell != 0 && coefficients.isDefined(near)) {
                double variance = coefficients.variance(near);
                vanishes |= variance <= (values.variance()[node] == 0 ? 0.5 : 1e-4) * values.variance()[neighbour];
                length += cell;
                time += cell / variance;
                timedDrift += cell / variance * coefficients.drift(near);
                drift += cell * coefficients.drift(near);
            }
        }
        if (vanishes || Double.isInfinite(time)) {
            values.drift()[node] = Double.isFinite(values.drift()[node]) ? values.drift()[node] : drift / length;
            values.variance()[node] = 0;
        } else {
            values.drift()[node] = timedDrift / time;
            values.variance()[node] = length / time;
        }
    }
}

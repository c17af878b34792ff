package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.scheme.Drift;

/**
 * Nelson's drift b = (ħ/m)(Re + Im)(ψ'/ψ), read off the grid: the osmotic velocity plus the current velocity.
 *
 * <p>Where |ψ| sinks towards round-off, the drift goes on from the last reliable points.
 */
public final class DriftField {
    /** The density, relative to its peak, down to which ψ'/ψ can be trusted. Less than 1e-9 of the paths lie beyond. */
    private static final double RELIABLE = 1e-9;

    /** The root-mean-square misfit, relative to the osmotic velocity, under which a line may stand for the table. */
    private static final double STRAIGHT = 1e-7;

    private final Grid grid;
    private final int first;
    private final double[] weights;
    private final double[] osmotic;
    private final double[] current;

    public DriftField(Wavefunction wave) {
        grid = wave.grid();
        Field values = wave.values();
        Field slopes = wave.slopes();
        double peak = 0;
        for (int j = 0; j < grid.points(); j++) {
            peak = Math.max(peak, values.squared(j));
        }
        int low = 0;
        int high = grid.points() - 1;
        while (low < grid.points() / 2 - 1 && values.squared(low) < RELIABLE * peak) {
            low++;
        }
        while (high > grid.points() / 2 + 1 && values.squared(high) < RELIABLE * peak) {
            high--;
        }
        first = low;
        weights = new double[high - low + 1];
        osmotic = new double[weights.length];
        current = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            int j = low + i;
            weights[i] = values.squared(j);
            double scale = 2 * wave.particle().diffusion() / Math.max(weights[i], 1e-30 * peak);
            osmotic[i] = scale * (slopes.real()[j] * values.real()[j] + slopes.imaginary()[j] * values.imaginary()[j]);
            current[i] = scale * (slopes.imaginary()[j] * values.real()[j] - slopes.real()[j] * values.imaginary()[j]);
        }
    }

    /** From the density and the two parts of the drift at a grid's points, from number {@code first} on. */
    public DriftField(Grid grid, int first, double[] density, double[] osmotic, double[] current) {
        this.grid = grid;
        this.first = first;
        this.osmotic = osmotic;
        this.current = current;
        weights = density;
    }

    /** The part that pulls towards higher density. */
    public Drift osmotic() {
        return fitted(osmotic);
    }

    /** The part that carries the probability current: Bohm's velocity. */
    public Drift current() {
        return fitted(current);
    }

    /** The whole drift: a fitted line where the grid's own values lie on one, which is faster, or else their table. */
    public Drift drift() {
        return fitted(sum());
    }

    /** The whole drift as a table, even where it is straight. */
    public Drift.Table table() {
        return table(sum());
    }

    private double[] sum() {
        double[] sum = new double[weights.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = osmotic[i] + current[i];
        }
        return sum;
    }

    private Drift.Table table(double[] drift) {
        return new Drift.Table(grid.position(first), grid.spacing(), drift);
    }

    /** Least squares, weighted by the density. */
    private Drift fitted(double[] drift) {
        double total = 0;
        double sumX = 0;
        double sumXx = 0;
        double sumB = 0;
        double sumXb = 0;
        double scale = 0;
        for (int i = 0; i < drift.length; i++) {
            double position = grid.position(first + i);
            total += weights[i];
            sumX += weights[i] * position;
            sumXx += weights[i] * position * position;
            sumB += weights[i] * drift[i];
            sumXb += weights[i] * position * drift[i];
            scale += weights[i] * osmotic[i] * osmotic[i];
        }
        double slope = (total * sumXb - sumX * sumB) / (total * sumXx - sumX * sumX);
        Drift.Line line = new Drift.Line((sumB - slope * sumX) / total, slope);
        double misfit = 0;
        for (int i = 0; i < drift.length; i++) {
            double miss = drift[i] - line.at(grid.position(first + i));
            misfit += weights[i] * miss * miss;
        }
        return misfit <= STRAIGHT * STRAIGHT * scale ? line : table(drift);
    }
}

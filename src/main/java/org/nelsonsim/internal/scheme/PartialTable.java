package org.nelsonsim.internal.scheme;

import org.nelsonsim.internal.kernel.DriftTable;
import org.nelsonsim.internal.kernel.PathKernel;

/**
 * A drift that is read from a table where it is nearly straight, and computed path by path elsewhere, as near a node. Each
 * cell's line has the drift's own mean over the cell, by Simpson's rule, so its errors cancel to fourth order.
 */
public final class PartialTable implements Drift {
    /**
     * The most that a tabulated cell's second difference may be, in units of D over its width. The line then distorts a
     * stationary density by under 7e-5 within the cell, and not at all from one edge to the other.
     */
    private static final double MOST_BEND = 2e-3;

    /** The same for its rise. A jump just in the middle of a cell has no second difference. */
    private static final double MOST_RISE = 0.1;

    private final Drift exact;

    /** NaN in the cells that are left out. */
    private final DriftTable cells;

    /** {@code samples} holds the exact drift at the edges and the middles of the cells, in turn. */
    public PartialTable(Drift exact, double origin, double spacing, double[] samples, double diffusion) {
        this.exact = exact;
        double[] middles = new double[samples.length / 2];
        double[] rises = new double[middles.length];
        double unit = diffusion / spacing;
        for (int j = 0; j < middles.length; j++) {
            double bend = samples[2 * j] - 2 * samples[2 * j + 1] + samples[2 * j + 2];
            rises[j] = samples[2 * j + 2] - samples[2 * j];
            boolean straight = Math.abs(bend) <= MOST_BEND * unit && Math.abs(rises[j]) <= MOST_RISE * unit;
            middles[j] = straight ? Math.fma(bend, 1.0 / 6, samples[2 * j + 1]) : Double.NaN;
        }
        // The end cells stand for all that lies beyond them.
        middles[0] = Double.NaN;
        middles[middles.length - 1] = Double.NaN;
        cells = new DriftTable(origin, spacing, middles, rises);
    }

    @Override
    public double at(double position) {
        double tabulated = cells.at(position);
        return Double.isNaN(tabulated) ? exact.at(position) : tabulated;
    }

    /** x ← x + dt · b(x). It overwrites {@code before}. */
    void push(double[] positions, double dt, PathKernel kernel, double[] before) {
        System.arraycopy(positions, 0, before, 0, positions.length);
        kernel.push(positions, cells, dt);
        for (int i = nextNaN(positions, 0); i < positions.length; i = nextNaN(positions, i + 1)) {
            positions[i] = Math.fma(exact.at(before[i]), dt, before[i]);
        }
    }

    /** A loop with no call in it, which the compiler unrolls. */
    private static int nextNaN(double[] values, int from) {
        for (int i = from; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                return i;
            }
        }
        return values.length;
    }

    @Override
    public int weight() {
        return exact.weight() + Long.BYTES * cells.size();
    }
}

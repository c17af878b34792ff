package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.scheme.Drift;
import org.nelsonsim.internal.scheme.PartialTable;

/**
 * Nelson's drift where ψ may vanish. It diverges at a node, and a table of it would pump paths between the lobes at any
 * step. So ψ itself is interpolated, by Hermite's cubic, and only then divided and limited. A table serves only
 * away from the nodes.
 */
public final class NodalDrift {
    /** Beyond the last point with this much of the peak's density, the drift goes on as it is there. */
    static final double RELIABLE = 1e-10;

    /** The cells of a table in each cell of the grid. */
    private static final int REFINEMENT = 3;

    /** The same for a state with nodes, where a finer table leaves fewer paths to the cubics. */
    private static final int NODAL_REFINEMENT = 4;

    /** For each cell, the cubics of the real and the imaginary part, in the fraction of the cell. */
    private final double[] cubics;

    private final double origin;
    private final double spacing;
    private final double inverseSpacing;
    private final double lastPlace;
    private final double diffusion;

    public NodalDrift(Wavefunction wave) {
        this(ReliableWave.of(wave));
    }

    public NodalDrift(ReliableWave wave) {
        origin = wave.origin();
        spacing = wave.spacing();
        diffusion = wave.diffusion();
        inverseSpacing = 1 / spacing;
        int cells = wave.real().length - 1;
        lastPlace = cells - 1e-9;
        cubics = new double[8 * cells];
        for (int j = 0; j < cells; j++) {
            fit(wave.real(), wave.realSlopes(), j, 8 * j);
            fit(wave.imaginary(), wave.imaginarySlopes(), j, 8 * j + 4);
        }
    }

    private void fit(double[] values, double[] slopes, int j, int at) {
        double rise = values[j + 1] - values[j];
        cubics[at] = values[j];
        cubics[at + 1] = spacing * slopes[j];
        cubics[at + 2] = 3 * rise - spacing * (2 * slopes[j] + slopes[j + 1]);
        cubics[at + 3] = spacing * (slopes[j] + slopes[j + 1]) - 2 * rise;
    }

    private double at(double position, double stiffness) {
        double place = (position - origin) * inverseSpacing;
        place = place < 0 ? 0 : place > lastPlace ? lastPlace : place;
        int cell = (int) place;
        return at(cell, place - cell, stiffness);
    }

    /** b · 2/(1 + √(1 + b² · stiffness)) at the fraction u of a cell, in a form that is finite at a node. */
    private double at(int cell, double u, double stiffness) {
        int at = 8 * cell;
        double real = value(at, u);
        double imaginary = value(at + 4, u);
        double flux = 2
                * diffusion
                * inverseSpacing
                * (slope(at, u) * (real - imaginary) + slope(at + 4, u) * (real + imaginary));
        double density = real * real + imaginary * imaginary + 1e-150;
        return stiffness == 0
                ? flux / density
                : 2 * flux / (density + Math.sqrt(density * density + flux * flux * stiffness));
    }

    private double value(int at, double u) {
        return Math.fma(u, Math.fma(u, Math.fma(u, cubics[at + 3], cubics[at + 2]), cubics[at + 1]), cubics[at]);
    }

    private double slope(int at, double u) {
        return Math.fma(u, Math.fma(3 * u, cubics[at + 3], 2 * cubics[at + 2]), cubics[at + 1]);
    }

    /** The drift at the edges of so many equal parts of each cell. */
    private double[] sampled(int parts, double stiffness) {
        int cells = cubics.length / 8;
        double[] values = new double[parts * cells + 1];
        for (int part = 0; part < parts; part++) {
            double u = (double) part / parts;
            for (int cell = 0; cell < cells; cell++) {
                values[parts * cell + part] = at(cell, u, stiffness);
            }
        }
        values[parts * cells] = at(cells - 1, 1, stiffness);
        return values;
    }

    /** For a state with nodes: limited for steps of this length, after Umrigar, Nightingale and Runge (J. Chem. Phys. 99, 2865). */
    public Drift limited(double dt) {
        double stiffness = dt / diffusion;
        Drift exact = new Drift() {
            @Override
            public double at(double position) {
                return NodalDrift.this.at(position, stiffness);
            }

            @Override
            public int weight() {
                return Double.BYTES * cubics.length;
            }
        };
        return new PartialTable(
                exact, origin, spacing / NODAL_REFINEMENT, sampled(2 * NODAL_REFINEMENT, stiffness), diffusion);
    }

    /** The drift beyond which a step would overshoot. */
    public static double fastest(double diffusion, double dt) {
        return 2 * Math.sqrt(diffusion / dt);
    }

    /** For a state with none, where limiting would only add bias: a fine table, cut off where a step would overshoot. */
    public Drift table(double dt) {
        double most = fastest(diffusion, dt);
        double[] values = sampled(REFINEMENT, 0);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > most) {
                values[i] = Math.copySign(most, values[i]);
            }
        }
        // Flat beyond the ends, for the last slope of a rippled tail may point outwards.
        values[0] = values[1];
        values[values.length - 1] = values[values.length - 2];
        return new Drift.Table(origin, spacing / REFINEMENT, values);
    }
}

package org.nelsonsim.internal.wave;

import java.util.Arrays;
import org.nelsonsim.internal.scheme.Drift;

/**
 * Nelson's drift where ψ may vanish. It diverges at a node, and a table of it would pump paths between the lobes at any
 * step. So ψ itself is interpolated, by Hermite's cubic, and only then divided and limited.
 */
public final class NodalDrift {
    /** Beyond the last point with this much of the peak's density, the drift goes on as it is there. */
    static final double RELIABLE = 1e-10;

    private static final int REFINEMENT = 3;

    /** For each cell, the cubics of the real and the imaginary part, in the fraction of the cell. */
    private final double[] cubics;

    private final double origin;
    private final double spacing;
    private final double inverseSpacing;
    private final double lastPlace;
    private final double diffusion;

    public NodalDrift(Wavefunction wave) {
        this(wave.values(), wave.slopes(), wave.grid(), wave.particle().diffusion());
    }

    /** From ψ and ψ′ at a grid's points. */
    public NodalDrift(Field values, Field slopes, Grid grid, double diffusion) {
        int[] reliable = values.reliable(RELIABLE);
        int low = reliable[0];
        int high = reliable[1];
        origin = grid.position(low);
        spacing = grid.spacing();
        this.diffusion = diffusion;
        inverseSpacing = 1 / spacing;
        lastPlace = high - low - 1e-9;
        cubics = new double[8 * (high - low)];
        for (int j = low; j < high; j++) {
            fit(values.real(), slopes.real(), j, 8 * (j - low));
            fit(values.imaginary(), slopes.imaginary(), j, 8 * (j - low) + 4);
        }
    }

    private void fit(double[] values, double[] slopes, int j, int at) {
        double rise = values[j + 1] - values[j];
        cubics[at] = values[j];
        cubics[at + 1] = spacing * slopes[j];
        cubics[at + 2] = 3 * rise - spacing * (2 * slopes[j] + slopes[j + 1]);
        cubics[at + 3] = spacing * (slopes[j] + slopes[j + 1]) - 2 * rise;
    }

    /** b · 2/(1 + √(1 + b² · stiffness)), in a form that is finite at a node. */
    private double at(double position, double stiffness) {
        double place = (position - origin) * inverseSpacing;
        place = place < 0 ? 0 : place > lastPlace ? lastPlace : place;
        int cell = (int) place;
        double u = place - cell;
        int at = 8 * cell;
        double real = cubics[at] + u * (cubics[at + 1] + u * (cubics[at + 2] + u * cubics[at + 3]));
        double imaginary = cubics[at + 4] + u * (cubics[at + 5] + u * (cubics[at + 6] + u * cubics[at + 7]));
        double realSlope = cubics[at + 1] + u * (2 * cubics[at + 2] + 3 * u * cubics[at + 3]);
        double imaginarySlope = cubics[at + 5] + u * (2 * cubics[at + 6] + 3 * u * cubics[at + 7]);
        double flux =
                2 * diffusion * inverseSpacing * (realSlope * (real - imaginary) + imaginarySlope * (real + imaginary));
        double density = real * real + imaginary * imaginary + 1e-150;
        return 2 * flux / (density + Math.sqrt(density * density + flux * flux * stiffness));
    }

    /** For a state with nodes: limited for steps of this length, after Umrigar, Nightingale and Runge (J. Chem. Phys. 99, 2865). */
    public Drift limited(double dt) {
        double stiffness = dt / diffusion;
        return new Drift() {
            @Override
            public double at(double position) {
                return NodalDrift.this.at(position, stiffness);
            }

            @Override
            public int weight() {
                return Double.BYTES * cubics.length;
            }
        };
    }

    /** The drift beyond which a step would overshoot. */
    public static double fastest(double diffusion, double dt) {
        return 2 * Math.sqrt(diffusion / dt);
    }

    /** For a state with none, where limiting would only add bias: a fine table, cut off where a step would overshoot. */
    public Drift table(double dt) {
        double most = fastest(diffusion, dt);
        double[] values = new double[REFINEMENT * cubics.length / 8 + 1];
        Arrays.setAll(values, i -> Math.max(-most, Math.min(most, at(origin + i * spacing / REFINEMENT, 0))));
        // Flat beyond the ends, for the last slope of a rippled tail may point outwards.
        values[0] = values[1];
        values[values.length - 1] = values[values.length - 2];
        return new Drift.Table(origin, spacing / REFINEMENT, values);
    }
}

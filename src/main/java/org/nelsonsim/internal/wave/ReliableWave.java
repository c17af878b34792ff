package org.nelsonsim.internal.wave;

import java.util.Arrays;

/** ψ and ψ′ at the even points where the density is large enough to give a drift. */
public record ReliableWave(
        double origin,
        double spacing,
        double diffusion,
        double[] real,
        double[] imaginary,
        double[] realSlopes,
        double[] imaginarySlopes) {
    public static ReliableWave of(Wavefunction wave) {
        return of(wave.values(), wave.slopes(), wave.grid(), wave.particle().diffusion());
    }

    /** From ψ and ψ′ at all a grid's points. */
    public static ReliableWave of(Field values, Field slopes, Grid grid, double diffusion) {
        int[] reliable = values.reliable(NodalDrift.RELIABLE);
        int from = reliable[0];
        int to = reliable[1] + 1;
        return new ReliableWave(
                grid.position(from),
                grid.spacing(),
                diffusion,
                Arrays.copyOfRange(values.real(), from, to),
                Arrays.copyOfRange(values.imaginary(), from, to),
                Arrays.copyOfRange(slopes.real(), from, to),
                Arrays.copyOfRange(slopes.imaginary(), from, to));
    }

    /** Roughly its bytes. */
    public int weight() {
        return 128 + 4 * Double.BYTES * real.length;
    }
}

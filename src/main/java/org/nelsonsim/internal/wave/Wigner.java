package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The Wigner function of a wavefunction on its grid: W = ∫ψ*(x + y) ψ(x − y) exp(2ipy/ħ) dy/πħ. */
public record Wigner(double[] positions, double[] momenta, double[][] values) {
    /** At the grid's points within ±{@code reach}. The momenta must stay under half the grid's largest. */
    public static Wigner of(Wavefunction wave, double reach, double[] momenta) {
        Grid grid = wave.grid();
        Field field = wave.values();
        double hbar = wave.particle().hbar();
        int[] indices = IntStream.range(0, grid.points())
                .filter(j -> Math.abs(grid.position(j)) <= reach)
                .toArray();
        double[][] values = new double[indices.length][momenta.length];
        Field turns = new Field(grid.points() / 2);
        for (int k = 0; k < momenta.length; k++) {
            for (int shift = 0; shift < grid.points() / 2; shift++) {
                turns.setPhase(shift, 2 * momenta[k] * shift * grid.spacing() / hbar);
            }
            for (int i = 0; i < indices.length; i++) {
                int j = indices[i];
                double sum = field.squared(j);
                for (int shift = 1; shift <= Math.min(j, grid.points() - 1 - j); shift++) {
                    double real = field.real()[j + shift] * field.real()[j - shift]
                            + field.imaginary()[j + shift] * field.imaginary()[j - shift];
                    double imaginary = field.real()[j + shift] * field.imaginary()[j - shift]
                            - field.imaginary()[j + shift] * field.real()[j - shift];
                    sum += 2 * (real * turns.real()[shift] - imaginary * turns.imaginary()[shift]);
                }
                values[i][k] = sum / (Math.PI * hbar);
            }
        }
        return new Wigner(Arrays.stream(indices).mapToDouble(grid::position).toArray(), momenta.clone(), values);
    }
}

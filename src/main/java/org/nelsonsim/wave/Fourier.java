package org.nelsonsim.wave;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.WaveKernel;

/** Applies functions of the wavenumber to a field. {@link WaveKernel} describes the layout. */
final class Fourier {
    private static final int ROW = WaveKernel.ROW;

    private final WaveKernel kernel;
    private final int points;
    private final int rows;
    private final Field twiddles;

    /** exp(2πi · j/points). */
    private final Field roots;

    Fourier(int points, WaveKernel kernel) {
        this.kernel = kernel;
        this.points = points;
        rows = points / ROW;
        roots = new Field(points);
        for (int j = 0; j < points; j++) {
            roots.setPhase(j, 2 * Math.PI * j / points);
        }
        twiddles = new Field(rows);
        for (int half = 1; half < rows; half *= 2) {
            for (int j = 0; j < half; j++) {
                twiddles.real()[half + j] = roots.real()[j * (points / (2 * half))];
                twiddles.imaginary()[half + j] = -roots.imaginary()[j * (points / (2 * half))];
            }
        }
    }

    /** Room for the matrices of one multiplier. */
    Field matrices() {
        return new Field(2 * points);
    }

    /** Fills the matrices of the multiplier whose values, from the lowest wavenumber up, are {@code spectrum}. */
    void prepare(Field spectrum, Field matrices) {
        Arrays.fill(matrices.real(), 0);
        Arrays.fill(matrices.imaginary(), 0);
        for (int row = 0; row < rows; row++) {
            int lowest = rows == 1 ? 0 : Integer.reverse(row) >>> Integer.numberOfLeadingZeros(rows - 1);
            for (int mode = lowest; mode < points; mode += rows) {
                add(spectrum, mode, matrices, (2 * row + 1) * ROW);
            }
        }
    }

    private void add(Field spectrum, int mode, Field matrices, int diagonal) {
        double real = spectrum.real()[mode ^ (points / 2)] / points;
        double imaginary = spectrum.imaginary()[mode ^ (points / 2)] / points;
        for (int offset = 1 - ROW; offset < ROW; offset++) {
            int root = (mode * offset) & (points - 1);
            matrices.real()[diagonal + offset] += real * roots.real()[root] - imaginary * roots.imaginary()[root];
            matrices.imaginary()[diagonal + offset] += real * roots.imaginary()[root] + imaginary * roots.real()[root];
        }
    }

    void apply(Field matrices, Field field) {
        kernel.forward(field.real(), field.imaginary(), twiddles.real(), twiddles.imaginary());
        kernel.mixRows(field.real(), field.imaginary(), matrices.real(), matrices.imaginary());
        kernel.backward(field.real(), field.imaginary(), twiddles.real(), twiddles.imaginary());
    }

    void multiply(Field factor, Field field) {
        kernel.multiply(field.real(), field.imaginary(), factor.real(), factor.imaginary());
    }
}

package org.nelsonsim.internal.wave;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.WaveKernel;

/** Applies functions of the wavenumber to a field. {@link WaveKernel} describes the layout. */
public final class Fourier {
    private static final int ROW = WaveKernel.ROW;

    private final WaveKernel kernel;
    private final int points;
    private final int rows;
    private final double[] twiddles;

    /** exp(2πi · j/points). */
    private final Field roots;

    public Fourier(int points, WaveKernel kernel) {
        this.kernel = kernel;
        this.points = points;
        rows = points / ROW;
        roots = new Field(points);
        for (int j = 0; j < points; j++) {
            roots.setPhase(j, 2 * Math.PI * j / points);
        }
        twiddles = new double[3 * rows];
        for (int quarter = rows / 4; quarter > 0; quarter /= 4) {
            for (int j = 0; j < quarter; j++) {
                for (int power = 1; power <= 3; power++) {
                    int root = power * j * (points / (4 * quarter));
                    twiddles[6 * (quarter + j) + 2 * power - 2] = roots.real()[root];
                    twiddles[6 * (quarter + j) + 2 * power - 1] = -roots.imaginary()[root];
                }
            }
        }
    }

    /** Room for the matrices of one function. */
    public double[] matrices() {
        return new double[rows * WaveKernel.MATRIX];
    }

    /** Fills the matrices of the function whose values, from the lowest wavenumber up, are {@code spectrum}. */
    public void prepare(Field spectrum, double[] matrices) {
        Arrays.fill(matrices, 0);
        for (int row = 0; row < rows; row++) {
            int lowest = rows == 1 ? 0 : Integer.reverse(row) >>> Integer.numberOfLeadingZeros(rows - 1);
            for (int mode = lowest; mode < points; mode += rows) {
                add(spectrum, mode, matrices, row * WaveKernel.MATRIX + ROW);
            }
        }
    }

    private void add(Field spectrum, int mode, double[] matrices, int diagonal) {
        double real = spectrum.real()[mode ^ (points / 2)] / points;
        double imaginary = spectrum.imaginary()[mode ^ (points / 2)] / points;
        for (int offset = 1 - ROW; offset < ROW; offset++) {
            int root = (mode * offset) & (points - 1);
            matrices[diagonal + offset] += real * roots.real()[root] - imaginary * roots.imaginary()[root];
            matrices[diagonal + WaveKernel.MATRIX / 2 + offset] +=
                    real * roots.imaginary()[root] + imaginary * roots.real()[root];
        }
    }

    public void apply(double[] matrices, Field field) {
        int span = points / 4;
        for (; span >= ROW; span /= 4) {
            kernel.forward(field.real(), field.imaginary(), twiddles, span);
        }
        boolean odd = span == ROW / 2;
        pairRows(odd, field);
        kernel.mixRows(field.real(), field.imaginary(), matrices);
        pairRows(odd, field);
        for (span *= 4; span < points; span *= 4) {
            kernel.backward(field.real(), field.imaginary(), twiddles, span);
        }
    }

    private void pairRows(boolean needed, Field field) {
        if (needed) {
            kernel.pairRows(field.real());
            kernel.pairRows(field.imaginary());
        }
    }
}

package org.nelsonsim.internal.wave;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.WaveKernel;

/** Applies functions of the wavenumber to a field. {@link WaveKernel} describes the layout. */
public final class Fourier {
    private static final int ROW = WaveKernel.ROW;
    private static final int BLOCK = WaveKernel.BLOCK;

    /** So many points stay in the fastest cache through all their passes. */
    private static final int CACHED = 1024;

    private final WaveKernel kernel;
    private final int points;
    private final int rows;

    /** The points of one transform by radix 4: all, or half of them. */
    private final int part;

    private final double[] twiddles;
    private final double[] halfTwiddles;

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
        part = Integer.numberOfTrailingZeros(rows) % 2 == 0 ? points : points / 2;
        halfTwiddles = new double[part < points ? rows : 0];
        Arrays.setAll(halfTwiddles, j -> j % 2 == 0 ? roots.real()[j / 2 * ROW] : -roots.imaginary()[j / 2 * ROW]);
        twiddles = new double[3 * rows];
        for (int quarter = part / (4 * ROW); quarter > 1; quarter /= 4) {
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
            int lowest = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(rows - 1);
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
        forwardHalves(field);
        for (int from = 0; from < points; from += part) {
            apply(matrices, field.real(), field.imaginary(), from, from + part);
        }
        backwardHalves(field);
    }

    private void apply(double[] matrices, double[] real, double[] imaginary, int from, int to) {
        if (to - from > CACHED) {
            int span = (to - from) / 4;
            kernel.forward(real, imaginary, from, to, twiddles, span);
            for (int first = from; first < to; first += span) {
                apply(matrices, real, imaginary, first, first + span);
            }
            kernel.backward(real, imaginary, from, to, twiddles, span);
        } else if (to - from == ROW) {
            kernel.mixRows(real, imaginary, from, to, matrices);
        } else {
            for (int span = (to - from) / 4; span > ROW; span /= 4) {
                kernel.forward(real, imaginary, from, to, twiddles, span);
            }
            kernel.lastForward(real, imaginary, from, to);
            kernel.mixRows(real, imaginary, from, to, matrices);
            kernel.firstBackward(real, imaginary, from, to);
            for (int span = BLOCK; span < to - from; span *= 4) {
                kernel.backward(real, imaginary, from, to, twiddles, span);
            }
        }
    }

    /** Transforms each column of four rows or more, but for the kernel's last pass. That leaves the rows in bit-reversed order. */
    public void beginForward(Field field) {
        forwardHalves(field);
        for (int span = part / 4; span > ROW; span /= 4) {
            kernel.forward(field.real(), field.imaginary(), 0, points, twiddles, span);
        }
    }

    /** The inverse of {@link #beginForward}, times a quarter of the number of rows. */
    public void finishBackward(Field field) {
        for (int span = BLOCK; span < part; span *= 4) {
            kernel.backward(field.real(), field.imaginary(), 0, points, twiddles, span);
        }
        backwardHalves(field);
    }

    private void forwardHalves(Field field) {
        if (part < points) {
            kernel.forwardHalves(field.real(), field.imaginary(), halfTwiddles);
        }
    }

    private void backwardHalves(Field field) {
        if (part < points) {
            kernel.backwardHalves(field.real(), field.imaginary(), halfTwiddles);
        }
    }
}

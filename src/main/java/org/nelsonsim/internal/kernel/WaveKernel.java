package org.nelsonsim.internal.kernel;

/**
 * The loops of a Fourier multiplier on a wave stored as real and imaginary parts.
 *
 * <p>The wave is a matrix with rows of {@link #ROW} points. Only its columns are transformed, and they stay in
 * bit-reversed order. There the multiplier is one small Toeplitz matrix for each row, so no lanes are ever shuffled.
 * The row length is fixed, so the bits do not depend on the vector width.
 */
public interface WaveKernel {
    int ROW = 8;

    /** Transforms the columns in place. Entry {@code half + j} of the twiddles is exp(−iπj/half). */
    void forward(double[] real, double[] imaginary, double[] twiddleReal, double[] twiddleImaginary);

    /** Undoes {@link #forward}, but for a factor of the number of rows. */
    void backward(double[] real, double[] imaginary, double[] twiddleReal, double[] twiddleImaginary);

    /** Multiplies each row by its matrix, whose entry (i, j) is at {@code 2 · row · ROW + ROW + i − j}. */
    void mixRows(double[] real, double[] imaginary, double[] matrixReal, double[] matrixImaginary);

    /** Multiplies point by point. */
    void multiply(double[] real, double[] imaginary, double[] factorReal, double[] factorImaginary);
}

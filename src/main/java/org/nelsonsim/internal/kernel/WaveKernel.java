package org.nelsonsim.internal.kernel;

/**
 * The loops of the split operator, on a wave stored as real and imaginary parts.
 *
 * <p>The wave is a matrix with rows of {@link #ROW} points. Only its columns are transformed, and they stay in
 * bit-reversed order. There a function of the wavenumber is one small Toeplitz matrix for each row, so no lanes are ever
 * shuffled. The row length is fixed, so the bits do not depend on the vector width.
 */
public interface WaveKernel {
    int ROW = 8;

    /** The doubles of one row's matrix: the real parts of its diagonals, then the imaginary ones. */
    int MATRIX = 4 * ROW;

    /**
     * One radix-4 pass of the forward transform, on points {@code span} apart. From {@code 6 · (span/ROW + j)} on, the
     * twiddles hold the cosines and sines of w, w² and w³, with w = exp(−2πi · j · ROW/(4 · span)).
     */
    void forward(double[] real, double[] imaginary, double[] twiddles, int span);

    /** Undoes {@link #forward}, but for a factor of 4. */
    void backward(double[] real, double[] imaginary, double[] twiddles, int span);

    /** Turns neighbouring rows into their sum and difference: the radix-2 pass that an odd power of two needs. */
    void pairRows(double[] part);

    /** Multiplies each row by its matrix, whose entry (i, j) is at {@code ROW + i − j}. */
    void mixRows(double[] real, double[] imaginary, double[] matrices);

    /**
     * Multiplies some rows by a quadratic phase. From row to row each lane's factor v becomes vw, and w becomes wc.
     *
     * @param seeds a row each of the real and imaginary parts of v and then w; after them the two parts of c
     */
    void chirp(double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds);
}

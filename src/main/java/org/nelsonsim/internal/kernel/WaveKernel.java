package org.nelsonsim.internal.kernel;

/**
 * The loops of the split operator, on a wave stored as real and imaginary parts.
 *
 * <p>The wave is a matrix with rows of {@link #ROW} points. Only its columns are transformed, and they stay in
 * bit-reversed order. There a function of the wavenumber is one small Toeplitz matrix for each row, so no lanes are ever
 * shuffled. The row length is fixed, so the bits do not depend on the vector width.
 */
public interface WaveKernel {
    /** Rows of eight would fill the widest vectors, but their matrices cost twice as much for each point. */
    int ROW = 4;

    /** The points of as many rows as a row has points. */
    int BLOCK = ROW * ROW;

    /** The points that {@link #chirp} takes as a row. */
    int CHIRP_ROW = 8;

    /** The doubles of one row's matrix: the real parts of its diagonals, then the imaginary ones. */
    int MATRIX = 4 * ROW;

    /**
     * One radix-4 pass of the forward transform, on points {@code span} apart between {@code from} and {@code to}. From
     * {@code 6 · (span/ROW + j)} on, the twiddles hold the cosines and sines of w, w² and w³, with
     * w = exp(−2πi · j · ROW/(4 · span)).
     */
    void forward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span);

    /** The inverse of {@link #forward}, times four. */
    void backward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span);

    /** {@link #forward} on neighbouring rows, where every twiddle is 1. */
    void lastForward(double[] real, double[] imaginary, int from, int to);

    /** The inverse of {@link #lastForward}, times four. */
    void firstBackward(double[] real, double[] imaginary, int from, int to);

    /**
     * {@link #lastForward} on a strip of a square matrix, with a transposition on the way. Block b of the result goes,
     * transposed, into the arrays number b, from {@code first} on.
     */
    void lastForwardAcross(double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first);

    /** The inverse of {@link #lastForwardAcross}, times four. */
    void firstBackwardAcross(double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first);

    /**
     * The radix-2 pass on the two halves, which comes first if the rows are an odd power of two. From 2j on, the twiddles
     * hold the cosine and sine of −2π · j/rows.
     */
    void forwardHalves(double[] real, double[] imaginary, double[] twiddles);

    /** The inverse of {@link #forwardHalves}, times two. */
    void backwardHalves(double[] real, double[] imaginary, double[] twiddles);

    /** Multiplies each row by its matrix, whose entry (i, j) is at {@code ROW + i − j}. */
    void mixRows(double[] real, double[] imaginary, int from, int to, double[] matrices);

    /**
     * Multiplies each point by the factor of its row and by that of its column.
     *
     * @param columns a row of real parts, then one of imaginary parts
     */
    void scale(double[] real, double[] imaginary, double[] rowsReal, double[] rowsImaginary, double[] columns);

    /**
     * Multiplies some rows by a quadratic phase. From row to row each lane's factor v becomes vw, and w becomes wc.
     *
     * @param seeds a row each of the real and imaginary parts of v and then w; after them the two parts of c
     */
    void chirp(double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds);
}

package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.wave.Field;

/**
 * The discrete Fourier transform of every column of a matrix at once. A butterfly joins two whole rows, in a plain loop
 * that the compiler vectorises with one column in each lane, and rows are reordered by reference. Neither direction
 * divides by the number of rows.
 */
public final class ColumnFourier {
    /** exp(2πi · j/rows). */
    private final Field roots;

    /** @param rows a power of two */
    public ColumnFourier(int rows) {
        roots = new Field(rows);
        for (int j = 0; j < rows; j++) {
            roots.setPhase(j, 2 * Math.PI * j / rows);
        }
    }

    /** Row k becomes Σ exp(−2πi · jk/rows) · row j. */
    public void forward(Field[] rows) {
        transform(rows, -1);
    }

    void backward(Field[] rows) {
        transform(rows, 1);
    }

    private void transform(Field[] rows, int sign) {
        halve(rows, 0, rows.length, sign);
        int shift = Integer.numberOfLeadingZeros(rows.length - 1);
        for (int j = 0; j < rows.length; j++) {
            int reversed = Integer.reverse(j) >>> shift;
            if (j < reversed) {
                Field row = rows[j];
                rows[j] = rows[reversed];
                rows[reversed] = row;
            }
        }
    }

    /** Decimation in frequency, depth first, so that the later stages stay in the cache. */
    private void halve(Field[] rows, int first, int count, int sign) {
        int half = count / 2;
        butterfly(rows[first].real(), rows[first + half].real());
        butterfly(rows[first].imaginary(), rows[first + half].imaginary());
        for (int j = 1; j < half; j++) {
            Field upper = rows[first + j];
            Field lower = rows[first + j + half];
            int root = j * (rows.length / count);
            butterfly(
                    upper.real(),
                    upper.imaginary(),
                    lower.real(),
                    lower.imaginary(),
                    roots.real()[root],
                    sign * roots.imaginary()[root]);
        }
        if (half > 1) {
            halve(rows, first, half, sign);
            halve(rows, first + half, half, sign);
        }
    }

    private static void butterfly(double[] upper, double[] lower) {
        for (int i = 0; i < upper.length; i++) {
            double difference = upper[i] - lower[i];
            upper[i] += lower[i];
            lower[i] = difference;
        }
    }

    private static void butterfly(double[] a, double[] b, double[] c, double[] d, double cosine, double sine) {
        for (int i = 0; i < a.length; i++) {
            double upperReal = a[i];
            double upperImaginary = b[i];
            double lowerReal = c[i];
            double lowerImaginary = d[i];
            double real = upperReal - lowerReal;
            double imaginary = upperImaginary - lowerImaginary;
            a[i] = upperReal + lowerReal;
            b[i] = upperImaginary + lowerImaginary;
            c[i] = real * cosine - imaginary * sine;
            d[i] = real * sine + imaginary * cosine;
        }
    }
}

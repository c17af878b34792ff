package org.nelsonsim.internal.comoving;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.nelsonsim.internal.wave.Field;

/** A square complex matrix, as rows. Every loop runs along a row, so the compiler vectorises it. */
final class ComplexMatrix {
    private static final int BLOCK = 16;

    private final Field[] rows;
    private final ColumnFourier fourier;

    /** @param size a power of two, of 16 at least */
    ComplexMatrix(int size) {
        rows = Stream.generate(() -> new Field(size)).limit(size).toArray(Field[]::new);
        fourier = new ColumnFourier(size);
    }

    Field row(int index) {
        return rows[index];
    }

    /** Transforms the first index. */
    void forward() {
        fourier.forward(rows);
    }

    /** The inverse of {@link #forward}, times the size. */
    void backward() {
        fourier.backward(rows);
    }

    void transpose() {
        for (int top = 0; top < rows.length; top += BLOCK) {
            for (int left = top; left < rows.length; left += BLOCK) {
                for (int j = top; j < top + BLOCK; j++) {
                    double[] real = rows[j].real();
                    double[] imaginary = rows[j].imaginary();
                    for (int l = Math.max(left, j + 1); l < left + BLOCK; l++) {
                        swap(real, l, rows[l].real(), j);
                        swap(imaginary, l, rows[l].imaginary(), j);
                    }
                }
            }
        }
    }

    private static void swap(double[] one, int here, double[] other, int there) {
        double value = one[here];
        one[here] = other[there];
        other[there] = value;
    }

    /** Multiplies each row by its factor. */
    void scaleRows(Field factors) {
        for (int j = 0; j < rows.length; j++) {
            scale(rows[j], factors.real()[j], factors.imaginary()[j]);
        }
    }

    /** Multiplies entry (j, l) by {@code ofRows[j] · ofColumns[l]}, and by the real weights that {@code weights} gives row j. */
    void scale(Field ofRows, Field ofColumns, IntFunction<double[]> weights) {
        for (int j = 0; j < rows.length; j++) {
            scale(rows[j], ofRows.real()[j], ofRows.imaginary()[j]);
            Waves.multiply(rows[j], ofColumns);
            double[] factors = weights.apply(j);
            multiply(rows[j].real(), factors);
            multiply(rows[j].imaginary(), factors);
        }
    }

    /** For a matrix that is Hermitian this is its transposition, and costs less. */
    void conjugate() {
        for (Field row : rows) {
            Waves.conjugateInPlace(row);
        }
    }

    private static void scale(Field row, double real, double imaginary) {
        double[] a = row.real();
        double[] b = row.imaginary();
        for (int l = 0; l < a.length; l++) {
            double x = a[l];
            double y = b[l];
            a[l] = x * real - y * imaginary;
            b[l] = x * imaginary + y * real;
        }
    }

    private static void multiply(double[] values, double[] factors) {
        for (int l = 0; l < values.length; l++) {
            values[l] *= factors[l];
        }
    }
}

package org.nelsonsim.internal.comoving;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_2D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.sde.Kernel;

class ComplexMatrixTest {
    private static Field random(int points, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Field(
                random.doubles(points, -1, 1).toArray(),
                random.doubles(points, -1, 1).toArray());
    }

    private static Complex at(Field field, int index) {
        return new Complex(field.real()[index], field.imaginary()[index]);
    }

    private static double weight(int row, int column) {
        return 1.0 / (1 + row + column);
    }

    private static ComplexMatrix filteredAndTransposed(int size, Kernel kernel) {
        ComplexMatrix matrix = new ComplexMatrix(size, kernel);
        matrix.addProjector(random(size, 1));
        matrix.filter(random(size, 2), random(size, 3), Optional.of(ComplexMatrixTest::weight));
        matrix.transpose();
        return matrix;
    }

    private static double[][] byJTransforms(int size) {
        Field wave = random(size, 1);
        Field first = random(size, 2);
        Field second = random(size, 3);
        double[][] entries = new double[size][2 * size];
        for (int j = 0; j < size; j++) {
            for (int l = 0; l < size; l++) {
                set(entries[j], l, at(wave, j).multiply(at(wave, l).conjugate()));
            }
        }
        DoubleFFT_2D fourier = new DoubleFFT_2D(size, size);
        fourier.complexForward(entries);
        for (int j = 0; j < size; j++) {
            double[] row = entries[Math.floorMod(ComplexMatrix.mode(j, size), size)];
            for (int l = 0; l < size; l++) {
                int mode = Math.floorMod(ComplexMatrix.mode(l, size), size);
                Complex factor = at(first, j).multiply(at(second, l)).multiply(weight(j, l));
                set(row, mode, factor.multiply(new Complex(row[2 * mode], row[2 * mode + 1])));
            }
        }
        fourier.complexInverse(entries, false);
        return entries;
    }

    private static void set(double[] interleaved, int index, Complex value) {
        interleaved[2 * index] = value.getReal();
        interleaved[2 * index + 1] = value.getImaginary();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void aFilterMatchesJTransformsWithTheSameBitsOnBothKernels(int size) {
        double[][] expected = byJTransforms(size);
        ComplexMatrix scalar = filteredAndTransposed(size, Kernel.SCALAR);
        ComplexMatrix vector = filteredAndTransposed(size, Kernel.VECTOR);

        for (int l = 0; l < size; l++) {
            Field column = scalar.row(l);
            double error = 0;
            for (int j = 0; j < size; j++) {
                error = Math.max(
                        error,
                        at(column, j)
                                .subtract(new Complex(expected[j][2 * l], expected[j][2 * l + 1]))
                                .norm());
            }
            // Nothing is divided, so the entries are up to size² and their round-off 1e-16 of that.
            assertThat(error).isLessThan(1e-15 * size * size);
            assertThat(vector.row(l).real()).containsExactly(column.real());
            assertThat(vector.row(l).imaginary()).containsExactly(column.imaginary());
        }
    }
}

package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.kernel.WaveKernel;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Fourier;
import org.nelsonsim.sde.Kernel;

/**
 * A square complex matrix, as strips of {@link #WIDTH} columns. A strip lies row by row, so a transform of the first index
 * has one column in each lane, and stays in the cache through all its passes.
 */
public final class ComplexMatrix {
    static final int WIDTH = WaveKernel.ROW;
    private static final int BLOCK = WaveKernel.BLOCK;

    /** The strips that a transposition takes together, so that it reads whole cache lines. */
    private static final int TILE = 4;

    private final int size;
    private final Field[] strips;

    /** Room for the transpose. */
    private final Field[] transposed;

    private final double[][] transposedReal;
    private final double[][] transposedImaginary;
    private final WaveKernel kernel;
    private final Fourier fourier;
    private final double[] columns = new double[2 * WIDTH];

    /** A real factor for each entry. */
    public interface Weights {
        double at(int row, int column);
    }

    /** @param size a power of two, of 16 at least */
    public ComplexMatrix(int size, Kernel kernel) {
        this.size = size;
        this.kernel = Kernels.of(kernel == Kernel.VECTOR).waves();
        strips = emptyStrips(size);
        transposed = emptyStrips(size);
        transposedReal = Arrays.stream(transposed).map(Field::real).toArray(double[][]::new);
        transposedImaginary = Arrays.stream(transposed).map(Field::imaginary).toArray(double[][]::new);
        fourier = new Fourier(size * WIDTH, this.kernel);
    }

    private static Field[] emptyStrips(int size) {
        return Stream.generate(() -> new Field(size * WIDTH))
                .limit(size / WIDTH)
                .toArray(Field[]::new);
    }

    /** Adds ψψ†. */
    public void addProjector(Field wave) {
        Field conjugate = Waves.conjugate(wave);
        Field product = new Field(size * WIDTH);
        for (int strip = 0; strip < strips.length; strip++) {
            Arrays.fill(product.real(), 1);
            Arrays.fill(product.imaginary(), 0);
            scale(product, wave, conjugate, strip * WIDTH);
            Waves.add(strips[strip], 1, 0, product);
        }
    }

    public double real(int row, int column) {
        return strips[column / WIDTH].real()[row * WIDTH + column % WIDTH];
    }

    /** A copy. */
    Field row(int index) {
        Field row = new Field(size);
        for (int strip = 0; strip < strips.length; strip++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                row.real()[strip * WIDTH + lane] = strips[strip].real()[index * WIDTH + lane];
                row.imaginary()[strip * WIDTH + lane] = strips[strip].imaginary()[index * WIDTH + lane];
            }
        }
        return row;
    }

    /** From the first columns on. */
    List<Field> strips() {
        return List.of(strips);
    }

    /** Transforms the first index of a strip, and leaves the rows in the order of {@link #mode}. */
    void forward(Field strip) {
        fourier.beginForward(strip);
        kernel.lastForward(strip.real(), strip.imaginary(), 0, size * WIDTH);
    }

    /** The inverse of {@link #forward}, times the size. */
    void backward(Field strip) {
        kernel.firstBackward(strip.real(), strip.imaginary(), 0, size * WIDTH);
        fourier.finishBackward(strip);
    }

    /**
     * Transforms both indices, multiplies entry (k, k′) by {@code first[k] · second[k′]} and by its weight, and transforms
     * back without dividing. The weights must be symmetric, and everything is in the order of {@link #mode}.
     */
    void filter(Field first, Field second, Optional<Weights> weights) {
        for (int index = 0; index < strips.length; index++) {
            Field strip = strips[index];
            fourier.beginForward(strip);
            kernel.lastForwardAcross(
                    strip.real(), strip.imaginary(), transposedReal, transposedImaginary, index * BLOCK);
        }
        for (int index = 0; index < strips.length; index++) {
            Field strip = transposed[index];
            forward(strip);
            scale(strip, second, first, index * WIDTH);
            if (weights.isPresent()) {
                weigh(strip, weights.get(), index * WIDTH);
            }
            backward(strip);
        }
        for (int index = 0; index < strips.length; index++) {
            Field strip = strips[index];
            kernel.firstBackwardAcross(
                    strip.real(), strip.imaginary(), transposedReal, transposedImaginary, index * BLOCK);
            fourier.finishBackward(strip);
        }
    }

    /** The mode, from −size/2 up, that a row holds after {@link #forward}. */
    static int mode(int row, int size) {
        return Integer.reverse(row) >> Integer.numberOfLeadingZeros(size - 1);
    }

    void transpose() {
        for (int first = 0; first < strips.length; first += TILE) {
            for (int other = first; other < strips.length; other++) {
                for (int one = first; one < Math.min(first + TILE, other + 1); one++) {
                    exchange(strips[one].real(), other * BLOCK, strips[other].real(), one * BLOCK);
                    exchange(strips[one].imaginary(), other * BLOCK, strips[other].imaginary(), one * BLOCK);
                }
            }
        }
    }

    /** Each of two square blocks becomes the other's transpose. They may be the same block. */
    private static void exchange(double[] one, int here, double[] other, int there) {
        swap(one, here, other, there, 0, 0);
        swap(one, here, other, there, 0, 1);
        swap(one, here, other, there, 0, 2);
        swap(one, here, other, there, 0, 3);
        swap(one, here, other, there, 1, 1);
        swap(one, here, other, there, 1, 2);
        swap(one, here, other, there, 1, 3);
        swap(one, here, other, there, 2, 2);
        swap(one, here, other, there, 2, 3);
        swap(one, here, other, there, 3, 3);
    }

    private static void swap(double[] one, int here, double[] other, int there, int row, int column) {
        double upper = one[here + row * WIDTH + column];
        double lower = one[here + column * WIDTH + row];
        double otherUpper = other[there + row * WIDTH + column];
        one[here + row * WIDTH + column] = other[there + column * WIDTH + row];
        other[there + column * WIDTH + row] = upper;
        other[there + row * WIDTH + column] = lower;
        one[here + column * WIDTH + row] = otherUpper;
    }

    /** Multiplies entry (j, l) by {@code factors[j]}, by the conjugate of {@code factors[l]}, and by its weight. */
    public void applyDiagonal(Field factors, Optional<Weights> weights) {
        Field conjugate = Waves.conjugate(factors);
        for (int index = 0; index < strips.length; index++) {
            scale(strips[index], factors, conjugate, index * WIDTH);
            if (weights.isPresent()) {
                weigh(strips[index], weights.get(), index * WIDTH);
            }
        }
    }

    private void scale(Field strip, Field ofRows, Field ofColumns, int firstColumn) {
        System.arraycopy(ofColumns.real(), firstColumn, columns, 0, WIDTH);
        System.arraycopy(ofColumns.imaginary(), firstColumn, columns, WIDTH, WIDTH);
        kernel.scale(strip.real(), strip.imaginary(), ofRows.real(), ofRows.imaginary(), columns);
    }

    /** Multiplies each row of a strip, or of a field of that shape, by its factor. */
    void scaleRows(Field strip, Field factors) {
        Arrays.fill(columns, 0, WIDTH, 1);
        Arrays.fill(columns, WIDTH, 2 * WIDTH, 0);
        kernel.scale(strip.real(), strip.imaginary(), factors.real(), factors.imaginary(), columns);
    }

    private void weigh(Field strip, Weights weights, int firstColumn) {
        double[] real = strip.real();
        double[] imaginary = strip.imaginary();
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int row = 0; row < size; row++) {
                double weight = weights.at(row, firstColumn + lane);
                real[row * WIDTH + lane] *= weight;
                imaginary[row * WIDTH + lane] *= weight;
            }
        }
    }

    /** For a matrix that is Hermitian this is its transposition, and costs less. */
    void conjugate() {
        for (Field strip : strips) {
            Waves.conjugateInPlace(strip);
        }
    }
}

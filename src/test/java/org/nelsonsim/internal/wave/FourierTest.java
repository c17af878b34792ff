package org.nelsonsim.internal.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.sde.Kernel;

class FourierTest {
    private static Field random(int points, SplittableRandom random) {
        return new Field(
                random.doubles(points, -1, 1).toArray(),
                random.doubles(points, -1, 1).toArray());
    }

    private static Field filtered(Field input, Field spectrum, Kernel kernel) {
        Fourier fourier = new Fourier(
                input.real().length, Kernels.of(kernel == Kernel.VECTOR).waves());
        double[] matrices = fourier.matrices();
        fourier.prepare(spectrum, matrices);
        Field output = new Field(input.real().length);
        output.copy(input);
        fourier.apply(matrices, output);
        new Chirp(Kernels.of(kernel == Kernel.VECTOR).waves()).multiply(output, 1e-4, 0);
        return output;
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64, 128, 256, 2048, 4096, 8192})
    void aMultiplierMatchesJTransformsOnBothKernels(int points) {
        SplittableRandom random = new SplittableRandom(points);
        Field input = random(points, random);
        Field spectrum = random(points, random);
        double[] expected = new double[2 * points];
        Arrays.setAll(expected, i -> (i % 2 == 0 ? input.real() : input.imaginary())[i / 2]);
        DoubleFFT_1D reference = new DoubleFFT_1D(points);
        reference.complexForward(expected);
        multiply(expected, spectrum, points / 2);
        reference.complexInverse(expected, true);
        Field chirp = new Field(points);
        IntStream.range(0, points).forEach(j -> chirp.setPhase(j, 1e-4 * (j - points / 2) * (j - points / 2)));
        multiply(expected, chirp, 0);

        Field scalar = filtered(input, spectrum, Kernel.SCALAR);
        Field vector = filtered(input, spectrum, Kernel.VECTOR);

        // The chirp's second differences gather 64²/2 roundings before they restart.
        for (int j = 0; j < points; j++) {
            assertThat(scalar.real()[j]).isCloseTo(expected[2 * j], within(1e-12));
            assertThat(scalar.imaginary()[j]).isCloseTo(expected[2 * j + 1], within(1e-12));
        }
        assertThat(vector.real()).containsExactly(scalar.real());
        assertThat(vector.imaginary()).containsExactly(scalar.imaginary());
    }

    private static void multiply(double[] interleaved, Field factor, int shift) {
        for (int j = 0; j < interleaved.length / 2; j++) {
            double real = interleaved[2 * j] * factor.real()[j ^ shift]
                    - interleaved[2 * j + 1] * factor.imaginary()[j ^ shift];
            interleaved[2 * j + 1] = interleaved[2 * j] * factor.imaginary()[j ^ shift]
                    + interleaved[2 * j + 1] * factor.real()[j ^ shift];
            interleaved[2 * j] = real;
        }
    }
}

package org.nelsonsim.internal.comoving;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.nelsonsim.internal.wave.Field;

/** Arithmetic on complex vectors. */
final class Waves {
    private Waves() {}

    /** ⟨one|other⟩. */
    static Complex overlap(Field one, Field other) {
        double[] a = one.real();
        double[] b = one.imaginary();
        double[] c = other.real();
        double[] d = other.imaginary();
        double real = 0;
        double imaginary = 0;
        for (int j = 0; j < a.length; j++) {
            real += a[j] * c[j] + b[j] * d[j];
            imaginary += a[j] * d[j] - b[j] * c[j];
        }
        return new Complex(real, imaginary);
    }

    static double squaredNorm(Field wave) {
        return overlap(wave, wave).getReal();
    }

    /** Adds a complex multiple of a wave to a sum. */
    static void add(Field sum, double real, double imaginary, Field wave) {
        double[] a = sum.real();
        double[] b = sum.imaginary();
        double[] c = wave.real();
        double[] d = wave.imaginary();
        for (int j = 0; j < a.length; j++) {
            a[j] += real * c[j] - imaginary * d[j];
            b[j] += real * d[j] + imaginary * c[j];
        }
    }

    static Field scaled(Field wave, double factor) {
        Field product = new Field(wave.real().length);
        add(product, factor, 0, wave);
        return product;
    }

    static Field conjugate(Field wave) {
        double[] imaginary = new double[wave.real().length];
        for (int j = 0; j < imaginary.length; j++) {
            imaginary[j] = -wave.imaginary()[j];
        }
        return new Field(wave.real().clone(), imaginary);
    }

    /** Each wave times the root of its population. */
    static List<Field> weighted(List<Field> waves, double[] populations) {
        return IntStream.range(0, waves.size())
                .mapToObj(n -> scaled(waves.get(n), Math.sqrt(populations[n])))
                .toList();
    }

    /** Multiplies each value by its factor. */
    static void multiply(Field wave, Field factors) {
        double[] a = wave.real();
        double[] b = wave.imaginary();
        double[] c = factors.real();
        double[] d = factors.imaginary();
        for (int l = 0; l < a.length; l++) {
            double x = a[l];
            double y = b[l];
            double real = c[l];
            double imaginary = d[l];
            a[l] = x * real - y * imaginary;
            b[l] = x * imaginary + y * real;
        }
    }

    static void conjugateInPlace(Field wave) {
        double[] imaginary = wave.imaginary();
        for (int j = 0; j < imaginary.length; j++) {
            imaginary[j] = -imaginary[j];
        }
    }
}

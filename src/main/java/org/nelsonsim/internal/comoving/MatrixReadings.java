package org.nelsonsim.internal.comoving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.nelsonsim.internal.wave.Field;
import org.nelsonsim.internal.wave.Grid;

/** What is measured on a density matrix, whose entries are ρ(x, x′) times the grid's spacing. */
final class MatrixReadings {
    /** A population under this is round-off. */
    private static final double LEAST_POPULATION = 1e-14;

    private final ComplexMatrix matrix;
    private final Grid grid;
    private final int points;

    /** The spectral derivative's weight of a point that lies so many places to the left. */
    private final double[] derivative;

    private final double[] secondDerivative;
    private final ColumnFourier fourier;

    MatrixReadings(ComplexMatrix matrix, Grid grid) {
        this.matrix = matrix;
        this.grid = grid;
        points = grid.points();
        fourier = new ColumnFourier(points);
        derivative = new double[points];
        secondDerivative = new double[points];
        double square = grid.wavenumberSpacing() * grid.wavenumberSpacing();
        secondDerivative[0] = -square * ((double) points * points + 2) / 12;
        for (int d = 1; d < points; d++) {
            double sine = StrictMath.sin(Math.PI * d / points);
            secondDerivative[d] = (2 * (d % 2) - 1) * square / (2 * sine * sine);
            derivative[d] = (1 - 2 * (d % 2)) * grid.wavenumberSpacing() / 2 / StrictMath.tan(Math.PI * d / points);
        }
    }

    /** At each point. */
    double[] probability() {
        double[] probability = new double[points];
        Arrays.setAll(probability, j -> matrix.real(j, j));
        return probability;
    }

    /** @param diffusion ħ/2m */
    GridState.Diagonal diagonal(double diffusion) {
        double[] density = new double[points];
        double[] slope = new double[points];
        double[] current = new double[points];
        for (int j = 0; j < points; j++) {
            Field row = matrix.row(j);
            double[] real = row.real();
            double[] imaginary = row.imaginary();
            double even = 0;
            double odd = 0;
            for (int l = 0; l < points; l++) {
                double weight = derivative[(j - l) & (points - 1)];
                even += weight * real[l];
                odd -= weight * imaginary[l];
            }
            // Round-off leaves the far tails of either sign.
            density[j] = Math.max(0, real[j]) / grid.spacing();
            slope[j] = 2 * even / grid.spacing();
            current[j] = 2 * diffusion * odd / grid.spacing();
        }
        return new GridState.Diagonal(density, slope, current);
    }

    /** ∂ₓ∂ₓ′ρ at x′ = x, less a second derivative of the density, whose sum vanishes: −Re ∂ₓ²ρ. */
    double[] squaredSlopes() {
        double[] sums = new double[points];
        for (int j = 0; j < points; j++) {
            double[] real = matrix.row(j).real();
            double sum = 0;
            for (int l = 0; l < points; l++) {
                sum -= secondDerivative[(j - l) & (points - 1)] * real[l];
            }
            sums[j] = sum;
        }
        return sums;
    }

    /** The probability of each wavenumber, from the lowest up. */
    double[] spectrum() {
        double[] real = new double[points];
        double[] imaginary = new double[points];
        for (int j = 0; j < points; j++) {
            Field row = matrix.row(j);
            for (int l = 0; l < points; l++) {
                real[(j - l) & (points - 1)] += row.real()[l];
                imaginary[(j - l) & (points - 1)] += row.imaginary()[l];
            }
        }
        Field[] lags = new Field[points];
        Arrays.setAll(lags, d -> new Field(new double[] {real[d]}, new double[] {imaginary[d]}));
        fourier.forward(lags);
        double[] spectrum = new double[points];
        Arrays.setAll(spectrum, j -> lags[j ^ (points / 2)].real()[0] / points);
        return spectrum;
    }

    /** ρ times each wave. */
    private List<Field> images(List<Field> waves) {
        List<Field> images = waves.stream().map(wave -> new Field(points)).toList();
        for (int l = 0; l < points; l++) {
            // Column l is the conjugate of row l.
            Field column = Waves.conjugate(matrix.row(l));
            for (int n = 0; n < waves.size(); n++) {
                Waves.add(images.get(n), waves.get(n).real()[l], waves.get(n).imaginary()[l], column);
            }
        }
        return images;
    }

    double probabilityIn(List<Field> waves) {
        List<Field> images = images(waves);
        return IntStream.range(0, waves.size())
                .mapToDouble(n -> Waves.overlap(waves.get(n), images.get(n)).getReal())
                .reduce(0, Double::sum);
    }

    /**
     * Waves A for which AA† acts on the given ones as ρ does, by Cholesky's method with pivoting. It stops where ρ's own
     * error makes it indefinite, for a pivot there would inflate a fidelity.
     */
    List<Field> factorOn(List<Field> waves) {
        List<Field> images = images(waves);
        List<Field> factor = new ArrayList<>();
        double left = Arrays.stream(probability()).reduce(0, Double::sum);
        double[] populations = IntStream.range(0, waves.size())
                .mapToDouble(n -> Waves.overlap(waves.get(n), images.get(n)).getReal())
                .toArray();
        while (true) {
            int pivot = IntStream.range(0, populations.length)
                    .reduce((one, other) -> populations[other] > populations[one] ? other : one)
                    .orElseThrow();
            double population = populations[pivot];
            if (!(population > LEAST_POPULATION)) {
                return factor;
            }
            Field wave = Waves.scaled(images.get(pivot), 1 / Math.sqrt(population));
            populations[pivot] = 0;
            List<Complex> overlaps =
                    waves.stream().map(other -> Waves.overlap(wave, other)).toList();
            left -= Waves.squaredNorm(wave);
            if (left < -1e-6 || overlaps.stream().anyMatch(overlap -> overlap.norm() > 2 * Math.sqrt(population))) {
                return factor;
            }
            factor.add(wave);
            for (int n = 0; n < populations.length; n++) {
                Complex overlap = overlaps.get(n);
                Waves.add(images.get(n), -overlap.getReal(), -overlap.getImaginary(), wave);
                populations[n] -= overlap.norm() * overlap.norm();
            }
        }
    }

    /** For pictures: waves whose projectors add up to ρ, to 1e-5 of its largest entry, by Cholesky's method with pivoting. */
    List<Field> waves() {
        double[] left = probability();
        double least = 1e-5 * Arrays.stream(left).max().orElseThrow();
        List<Field> factor = new ArrayList<>();
        while (true) {
            int pivot = IntStream.range(0, points)
                    .reduce((one, other) -> left[other] > left[one] ? other : one)
                    .orElseThrow();
            if (!(left[pivot] > least)) {
                return factor.isEmpty() ? List.of(new Field(points)) : factor;
            }
            Field column = Waves.conjugate(matrix.row(pivot));
            factor.forEach(wave -> Waves.add(column, -wave.real()[pivot], wave.imaginary()[pivot], wave));
            Field next = Waves.scaled(column, 1 / Math.sqrt(left[pivot]));
            factor.add(next);
            Arrays.setAll(left, j -> j == pivot ? 0 : left[j] - next.squared(j));
        }
    }
}

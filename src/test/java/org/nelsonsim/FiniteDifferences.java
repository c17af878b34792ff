package org.nelsonsim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A plain solver of the Schrödinger equation that shares no code with Nelson: three-point differences, Crank and
 * Nicolson's steps, and Richardson's extrapolation from two grids. Its units are ħ = 1 and m = ½.
 *
 * @param potential all of V(x, t) but the mean fields; after {@code duration} it is that of the final trap
 * @param initial the potential before the start
 */
public record FiniteDifferences(
        DoubleUnaryOperator initial,
        DoubleBinaryOperator potential,
        double coupling,
        double hartree,
        double duration,
        double from,
        double to) {
    public record Answer(double startVariance, double startEnergy, double endVariance, double fidelity) {}

    /** The cells are {@code spacing} long, and then half that. A jump must lie on an edge of a cell. */
    public Answer solve(double spacing, int steps) {
        Answer coarse = on(spacing, steps);
        Answer fine = on(spacing / 2, 2 * steps);
        return new Answer(
                (4 * fine.startVariance - coarse.startVariance) / 3,
                (4 * fine.startEnergy - coarse.startEnergy) / 3,
                (4 * fine.endVariance - coarse.endVariance) / 3,
                (4 * fine.fidelity - coarse.fidelity) / 3);
    }

    private Answer on(double h, int steps) {
        int n = (int) Math.round((to - from) / h);
        double[] x =
                IntStream.range(0, n).mapToDouble(j -> from + (j + 0.5) * h).toArray();
        double[] first = Arrays.stream(x).map(initial).toArray();
        double[] start = ground(x, first, h);
        double[] target = ground(x, at(x, 2 * duration), h);
        double[][] wave = {start.clone(), new double[n]};
        double dt = duration / steps;
        for (int step = 0; step < steps; step++) {
            double[] v = at(x, (step + 0.5) * dt);
            double[] before = density(wave);
            double[][] next = wave;
            for (int pass = coupling == 0 && hartree == 0 ? 1 : 3; pass > 0; pass--) {
                double[] middle = density(next);
                Arrays.setAll(middle, j -> (middle[j] + before[j]) / 2);
                next = step(wave, total(v, middle, h), before, h, dt);
            }
            wave = next;
        }
        return new Answer(
                variance(x, density(new double[][] {start, new double[n]})),
                energy(start, first, h),
                variance(x, density(wave)),
                Math.pow(dot(target, wave[0]), 2) + Math.pow(dot(target, wave[1]), 2));
    }

    private double[] at(double[] x, double time) {
        return Arrays.stream(x)
                .map(position -> potential.applyAsDouble(position, time))
                .toArray();
    }

    /** The probability of each cell. */
    private static double[] density(double[][] wave) {
        double[] density = new double[wave[0].length];
        Arrays.setAll(density, j -> wave[0][j] * wave[0][j] + wave[1][j] * wave[1][j]);
        return density;
    }

    private double[] total(double[] v, double[] density, double h) {
        double[] total = new double[v.length];
        double distance = 0;
        for (int j = 0; j < v.length; j++) {
            distance += j * h * density[j];
        }
        double below = 0;
        for (int j = 0; j < v.length; j++) {
            total[j] = v[j] + coupling * density[j] / h - hartree / 2 * distance;
            below += density[j];
            distance += h * (2 * below - 1);
        }
        return total;
    }

    /** Solves (1 + iH dt/2) χ = ψ by Thomas's algorithm. The new wave is 2χ − ψ. */
    private static double[][] step(double[][] wave, double[] v, double[] density, double h, double dt) {
        int n = v.length;
        double level = dot(v, density) + kinetic(wave[0], h) + kinetic(wave[1], h);
        double c = dt / (2 * h * h);
        double[] pr = new double[n];
        double[] pi = new double[n];
        double[] re = wave[0].clone();
        double[] im = wave[1].clone();
        for (int j = 0; j < n; j++) {
            double a = 1 + (j > 0 ? c * c * pr[j - 1] : 0);
            double b = 2 * c + (v[j] - level) * dt / 2 + (j > 0 ? c * c * pi[j - 1] : 0);
            pr[j] = a / (a * a + b * b);
            pi[j] = -b / (a * a + b * b);
            double r = re[j] - (j > 0 ? c * im[j - 1] : 0);
            double i = im[j] + (j > 0 ? c * re[j - 1] : 0);
            re[j] = r * pr[j] - i * pi[j];
            im[j] = r * pi[j] + i * pr[j];
        }
        for (int j = n - 2; j >= 0; j--) {
            re[j] -= c * (pr[j] * im[j + 1] + pi[j] * re[j + 1]);
            im[j] += c * (pr[j] * re[j + 1] - pi[j] * im[j + 1]);
        }
        Arrays.setAll(re, j -> 2 * re[j] - wave[0][j] + 1e-100);
        Arrays.setAll(im, j -> 2 * im[j] - wave[1][j] + 1e-100);
        return new double[][] {re, im};
    }

    /** The lowest of the states that imaginary time reaches: from a flat start, and with an attraction from each well too. */
    private double[] ground(double[] x, double[] v, double h) {
        List<double[]> starts =
                new ArrayList<>(List.of(Arrays.stream(x).map(position -> 1).toArray()));
        for (int j = 1; j + 1 < v.length && (coupling < 0 || hartree < 0); j++) {
            double centre = x[j];
            if (v[j] < v[j - 1] && v[j] <= v[j + 1]) {
                starts.add(Arrays.stream(x)
                        .map(position -> Math.exp(-Math.min(200, Math.pow(position - centre, 2))))
                        .toArray());
            }
        }
        return starts.stream()
                .map(start -> relaxed(start, v, h))
                .min(Comparator.comparingDouble(state -> energy(state, v, h)))
                .orElseThrow();
    }

    /** Backward Euler steps, each of which divides by H less a level that is under all its eigenvalues. */
    private double[] relaxed(double[] start, double[] v, double h) {
        int n = v.length;
        double[] state = normalised(start);
        double change = 1;
        for (int iteration = 0; iteration < 200_000 && change > 1e-21; iteration++) {
            double[] density = density(new double[][] {state, new double[n]});
            double[] total = total(v, density, h);
            double level = Arrays.stream(total).min().orElseThrow()
                    - 2 * Math.abs(coupling) * Arrays.stream(density).max().orElseThrow() / h
                    - 2 * Math.abs(hartree);
            double[] next = state.clone();
            double[] pivots = new double[n];
            for (int j = 0; j < n; j++) {
                pivots[j] = 1 / (2 + (total[j] - level) * h * h - (j > 0 ? pivots[j - 1] : 0));
                next[j] = (next[j] + (j > 0 ? next[j - 1] : 0)) * pivots[j] + 1e-100;
            }
            for (int j = n - 2; j >= 0; j--) {
                next[j] += pivots[j] * next[j + 1];
            }
            next = normalised(next);
            change = 0;
            for (int j = 0; j < n; j++) {
                change += (next[j] - state[j]) * (next[j] - state[j]);
            }
            state = next;
        }
        return state;
    }

    private double energy(double[] state, double[] v, double h) {
        double[] density = density(new double[][] {state, new double[v.length]});
        return kinetic(state, h) + (dot(v, density) + dot(total(v, density, h), density)) / 2;
    }

    private static double kinetic(double[] values, double h) {
        double sum = 0;
        for (int j = 1; j < values.length; j++) {
            sum += (values[j] - values[j - 1]) * (values[j] - values[j - 1]);
        }
        return sum / (h * h);
    }

    private static double variance(double[] x, double[] density) {
        double mean = dot(x, density);
        return dot(
                Arrays.stream(x)
                        .map(position -> (position - mean) * (position - mean))
                        .toArray(),
                density);
    }

    private static double[] normalised(double[] values) {
        double norm = Math.sqrt(dot(values, values));
        return Arrays.stream(values).map(value -> value / norm).toArray();
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int j = 0; j < one.length; j++) {
            sum += one[j] * other[j];
        }
        return sum;
    }

    /** The stiffness of the polynomial from variance 1 to another, in these units. */
    public static double polynomial(double variance, double duration, double time) {
        double rise = Math.sqrt(variance) - 1;
        double u = Math.min(1, time / duration);
        double width = 1 + rise * u * u * u * (10 - 15 * u + 6 * u * u);
        return 0.5 / Math.pow(width, 4) - 0.5 * rise * 60 * u * (1 - u) * (1 - 2 * u) / (duration * duration * width);
    }
}

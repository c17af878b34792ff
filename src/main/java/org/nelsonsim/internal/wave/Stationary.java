package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.ConvergenceException;
import org.nelsonsim.internal.kernel.Kernels;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.physics.Interactions;
import org.nelsonsim.physics.Particle;

/** Stationary states on a grid, as real amplitudes whose squares sum to 1. */
public final class Stationary {
    /** The most that ‖(H − μ)ψ‖ may be, relative to the state's own energy scale. */
    private static final double RESIDUAL = 1e-9;

    private static final int MOST_ITERATIONS = 40_000;

    private Stationary() {}

    /** A level of the harmonic trap whose ground state has this variance, by the recurrence of the Hermite functions. */
    public static double[] harmonic(Grid grid, double variance, int level) {
        double[] amplitudes = new double[grid.points()];
        for (int j = 0; j < amplitudes.length; j++) {
            double u = grid.position(j) / Math.sqrt(variance);
            double previous = 0;
            // The floor keeps subnormal numbers, which are slow, out of the tails.
            double value =
                    level > 0 && u * u > 1600 ? 0 : StrictMath.exp(Math.max(level > 0 ? -400 : -200, -u * u / 4));
            for (int n = 0; n < level; n++) {
                double next = (u * value - Math.sqrt(n) * previous) / Math.sqrt(n + 1);
                previous = value;
                value = next;
            }
            amplitudes[j] = value;
        }
        return normalised(amplitudes);
    }

    private static double[] normalised(double[] amplitudes) {
        double norm = Math.sqrt(Newton.dot(amplitudes, amplitudes));
        Arrays.setAll(amplitudes, j -> amplitudes[j] / norm);
        return amplitudes;
    }

    /**
     * The true ground state, by preconditioned descent of the energy with momentum. Unlike steps in imaginary time it has
     * no error of its own, and it stops on its residual.
     *
     * @param variance that of the Gaussian to start from
     */
    public static double[] ground(
            Particle particle, Potential potential, double stiffness, double time, double variance) {
        Grid grid = potential.grid();
        Fourier fourier = new Fourier(grid.points(), Kernels.of(false).waves());
        DoubleUnaryOperator kinetic = wavenumber -> particle.hbar() * particle.diffusion() * wavenumber * wavenumber;
        double[] kineticMatrices = multiplier(fourier, grid, kinetic);
        double[] trap = potential.external(time);
        Arrays.setAll(trap, j -> trap[j] + stiffness * grid.position(j) * grid.position(j) / 2);
        double[] state = harmonic(grid, variance, 0);
        double[] momentum = new double[state.length];
        double[] smoother = kineticMatrices;
        double scale = 1;
        double residual = Double.NaN;
        for (int iteration = 0, run = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] probability =
                    Arrays.stream(state).map(value -> value * value).toArray();
            double[] field = potential.meanField(time, probability);
            double[] gradient = filtered(fourier, kineticMatrices, state);
            double[] total = IntStream.range(0, state.length)
                    .mapToDouble(j -> trap[j] + field[j])
                    .toArray();
            double floor = Arrays.stream(total).min().orElseThrow();
            if (iteration % 25 == 0) {
                Interactions strengths = potential.departure().at(time);
                double shift = 4 * Newton.dot(state, gradient)
                        + 2
                                * Math.abs(strengths.coupling())
                                * Arrays.stream(probability).max().orElseThrow()
                                / grid.spacing()
                        + 2 * Math.abs(strengths.hartree()) * Math.sqrt(variance)
                        + Newton.dot(probability, total)
                        - floor;
                scale = shift;
                smoother = multiplier(fourier, grid, wavenumber -> shift / (shift + kinetic.applyAsDouble(wavenumber)));
            }
            Arrays.setAll(gradient, j -> gradient[j] + total[j] * state[j]);
            double chemical = Newton.dot(state, gradient);
            Arrays.setAll(gradient, j -> gradient[j] - chemical * state[j]);
            residual = Math.sqrt(Newton.dot(gradient, gradient)) / scale;
            if (residual < RESIDUAL) {
                return state;
            }
            double offset = scale - floor;
            double[] weighted = IntStream.range(0, state.length)
                    .mapToDouble(j -> gradient[j] / Math.sqrt(total[j] + offset))
                    .toArray();
            double[] step = filtered(fourier, smoother, weighted);
            run = Newton.dot(gradient, momentum) > 0 ? 0 : run + 1;
            for (int j = 0; j < state.length; j++) {
                momentum[j] = run / (run + 3.0) * momentum[j] - 0.4 * step[j] / Math.sqrt(total[j] + offset);
                state[j] += momentum[j];
            }
            normalised(state);
        }
        throw new ConvergenceException("the stationary state at t = " + Digits.brief(time)
                + " has not converged: its residual is " + Digits.brief(residual, 2)
                + ". Two wells of nearly equal depth, or a potential that is not smooth, can cause that.");
    }

    private static double[] multiplier(Fourier fourier, Grid grid, DoubleUnaryOperator function) {
        Field spectrum = new Field(grid.points());
        Arrays.setAll(
                spectrum.real(), j -> function.applyAsDouble((j - grid.points() / 2.0) * grid.wavenumberSpacing()));
        double[] matrices = fourier.matrices();
        fourier.prepare(spectrum, matrices);
        return matrices;
    }

    private static double[] filtered(Fourier fourier, double[] matrices, double[] values) {
        Field field = new Field(values.clone(), new double[values.length]);
        fourier.apply(matrices, field);
        return field.real();
    }
}

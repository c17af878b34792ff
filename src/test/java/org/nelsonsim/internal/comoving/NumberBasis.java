package org.nelsonsim.internal.comoving;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The master equation by Runge and Kutta in the levels of one oscillator. It shares no code with the grid. */
final class NumberBasis {
    private static final int SIZE = 40;

    private final double hbar;
    private final double mass;
    private final Operator position = new Operator();
    private final Operator momentum = new Operator();
    private Operator state = new Operator();

    private static final class Operator {
        private final double[][] real = new double[SIZE][SIZE];
        private final double[][] imaginary = new double[SIZE][SIZE];

        Operator add(double a, double b, Operator other) {
            for (int i = 0; i < SIZE; i++) {
                addRow(i, a, b, other, i);
            }
            return this;
        }

        private void addRow(int row, double a, double b, Operator other, int from) {
            for (int j = 0; j < SIZE && (a != 0 || b != 0); j++) {
                real[row][j] += a * other.real[from][j] - b * other.imaginary[from][j];
                imaginary[row][j] += a * other.imaginary[from][j] + b * other.real[from][j];
            }
        }

        Operator times(Operator other) {
            Operator product = new Operator();
            for (int i = 0; i < SIZE; i++) {
                for (int k = 0; k < SIZE; k++) {
                    product.addRow(i, real[i][k], imaginary[i][k], other, k);
                }
            }
            return product;
        }

        /** AB + sign · BA. */
        Operator bracket(int sign, Operator other) {
            return times(other).add(sign, 0, other.times(this));
        }
    }

    /** Starts in one level of the trap of this stiffness. */
    NumberBasis(double hbar, double mass, double stiffness, int level) {
        this.hbar = hbar;
        this.mass = mass;
        double width = Math.sqrt(hbar / (2 * Math.sqrt(mass * stiffness)));
        for (int n = 1; n < SIZE; n++) {
            position.real[n][n - 1] = width * Math.sqrt(n);
            position.real[n - 1][n] = width * Math.sqrt(n);
            momentum.imaginary[n][n - 1] = hbar / (2 * width) * Math.sqrt(n);
            momentum.imaginary[n - 1][n] = -hbar / (2 * width) * Math.sqrt(n);
        }
        state.real[level][level] = 1;
    }

    /** {@code powers} are the coefficients of x, x², and so on in the potential. */
    private Operator hamiltonian(double[] powers) {
        Operator sum = new Operator().add(1 / (2 * mass), 0, momentum.times(momentum));
        Operator power = position;
        for (double coefficient : powers) {
            sum.add(coefficient, 0, power);
            power = position.times(power);
        }
        return sum;
    }

    void advance(double[] powers, double damping, double thermalEnergy, double time, int steps) {
        Operator hamiltonian = hamiltonian(powers);
        UnaryOperator<Operator> rate = rho -> new Operator()
                .add(0, -1 / hbar, hamiltonian.bracket(-1, rho))
                .add(0, -damping / (2 * hbar), position.bracket(-1, momentum.bracket(1, rho)))
                .add(
                        -mass * damping * thermalEnergy / (hbar * hbar),
                        0,
                        position.bracket(-1, position.bracket(-1, rho)))
                .add(-damping / (16 * mass * thermalEnergy), 0, momentum.bracket(-1, momentum.bracket(-1, rho)));
        for (int step = 0; step < steps; step++) {
            Operator next = state;
            // For a linear equation the classical scheme is this nested form.
            for (int stage = 4; stage > 0; stage--) {
                next = new Operator().add(1, 0, state).add(time / steps / stage, 0, rate.apply(next));
            }
            state = next;
        }
    }

    private double mean(Operator operator) {
        Operator product = operator.times(state);
        return IntStream.range(0, SIZE).mapToDouble(n -> product.real[n][n]).sum();
    }

    double mean() {
        return mean(position);
    }

    double variance() {
        return mean(position.times(position)) - mean() * mean();
    }

    double energy(double[] powers) {
        return mean(hamiltonian(powers));
    }

    double population(int level) {
        return state.real[level][level];
    }
}

package org.nelsonsim.internal.wave;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.physics.Interactions;

/** The terms of V beyond the harmonic one, on an even grid. It belongs to one wave. */
public final class Potential {
    private final Hamiltonian hamiltonian;
    private final Grid grid;
    private final double[] positions;
    private final double[] added;
    private double addedTime = Double.NaN;

    /** The part that the wave has no say in, and the quartic strength that it was made with. */
    private final double[] external;

    private double quartic = Double.NaN;

    private final Field factors;

    /** The length of time that the factors are for; NaN once V has changed. */
    private double factorsLength = Double.NaN;

    Potential(Hamiltonian hamiltonian, Grid grid) {
        this.hamiltonian = hamiltonian;
        this.grid = grid;
        positions =
                IntStream.range(0, grid.points()).mapToDouble(grid::position).toArray();
        added = new double[grid.points()];
        external = new double[grid.points()];
        factors = new Field(grid.points());
    }

    /** Multiplies ψ by exp(−i V · length/ħ). */
    void apply(Field wave, double time, double length) {
        update(time);
        double scale = -length / hamiltonian.particle().hbar();
        if (hamiltonian.hasMeanField(time)) {
            double[] total = meanField(time, wave.squares(), hamiltonian::saturation);
            for (int j = 0; j < total.length; j++) {
                total[j] += external[j];
            }
            factors.setPhases(total, scale);
            factorsLength = Double.NaN;
        } else if (length != factorsLength) {
            factors.setPhases(external, scale);
            factorsLength = length;
        }
        wave.multiply(factors);
    }

    private void update(double time) {
        double when = hamiltonian.addedChanges() ? Math.min(time, hamiltonian.duration()) : 0;
        double strength = hamiltonian.departure().at(time).quartic();
        if (when == addedTime && strength == quartic) {
            return;
        }
        if (when != addedTime) {
            hamiltonian.added(positions, when, added);
        }
        addedTime = when;
        quartic = strength;
        factorsLength = Double.NaN;
        for (int j = 0; j < external.length; j++) {
            double x = positions[j];
            external[j] = strength * x * x * x * x + added[j];
        }
    }

    double energy(double time, double[] probability) {
        update(time);
        // A mean field counts each pair twice.
        return Newton.dot(probability, external)
                + Newton.dot(probability, meanField(time, probability, hamiltonian::energySaturation)) / 2;
    }

    private double[] meanField(double time, double[] probability, DoubleUnaryOperator saturation) {
        double[] field = new double[probability.length];
        if (hamiltonian.hasMeanField(time)) {
            meanField(hamiltonian.departure().at(time), grid.spacing(), probability, saturation, field);
        }
        return field;
    }

    /** Fills {@code field} with the mean field of the probabilities at even points. {@code saturation} scales its cubic part. */
    public static void meanField(
            Interactions strengths,
            double spacing,
            double[] probability,
            DoubleUnaryOperator saturation,
            double[] field) {
        double distance = 0;
        double beyond = 0;
        for (int j = 0; j < field.length; j++) {
            distance += j * probability[j];
            beyond += probability[j];
        }
        double total = beyond;
        for (int j = 0; j < field.length; j++) {
            // A plain sum over the kink of |x − y| is of second order only. Euler and Maclaurin's terms make it sixth.
            double bend = probability[Math.max(0, j - 1)]
                    - 2 * probability[j]
                    + probability[Math.min(field.length - 1, j + 1)];
            double cubic = strengths.coupling() * probability[j] / spacing;
            field[j] = cubic * saturation.applyAsDouble(cubic)
                    - strengths.hartree() / 2 * spacing * (distance + probability[j] / 6 - bend / 120);
            beyond -= probability[j];
            distance += total - 2 * beyond;
        }
    }
}

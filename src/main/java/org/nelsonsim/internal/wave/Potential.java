package org.nelsonsim.internal.wave;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.numerics.Newton;
import org.nelsonsim.internal.potential.Hamiltonian;
import org.nelsonsim.physics.Interactions;

/** The terms of V beyond the harmonic one, on an even grid. It belongs to one wave. */
public final class Potential {
    private final Hamiltonian hamiltonian;
    private final Grid grid;
    private final double[] added;
    private double addedTime = Double.NaN;

    Potential(Hamiltonian hamiltonian, Grid grid) {
        this.hamiltonian = hamiltonian;
        this.grid = grid;
        added = new double[grid.points()];
    }

    /** The part that the wave has no say in. */
    double[] external(double time) {
        double when = hamiltonian.addedChanges() ? Math.min(time, hamiltonian.duration()) : 0;
        if (when != addedTime) {
            Arrays.setAll(added, j -> hamiltonian.added(grid.position(j), when));
            addedTime = when;
        }
        double quartic = hamiltonian.departure().at(time).quartic();
        double[] values = new double[grid.points()];
        for (int j = 0; j < values.length; j++) {
            double x = grid.position(j);
            values[j] = quartic * x * x * x * x + added[j];
        }
        return values;
    }

    /** The wave's own field, from the probability at each point. */
    double[] meanField(double time, double[] probability) {
        return meanField(time, probability, hamiltonian::saturation);
    }

    double energy(double time, double[] probability) {
        // A mean field counts each pair twice.
        return Newton.dot(probability, external(time))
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

package org.nelsonsim.internal.wave;

import org.nelsonsim.physics.Interactions;
import org.nelsonsim.protocol.Departure;

/** The terms of V beyond the harmonic one, on a grid. */
public record Potential(Departure departure, Grid grid, double duration) {
    /** The part that the wave has no say in. */
    double[] external(double time) {
        double quartic = departure.at(time).quartic();
        double[] values = new double[grid.points()];
        for (int j = 0; j < values.length; j++) {
            double x = grid.position(j);
            values[j] = quartic * x * x * x * x
                    + (departure.potential().isPresent()
                            ? departure.potential().get().applyAsDouble(x, Math.min(time, duration))
                            : 0);
        }
        return values;
    }

    /** The wave's own field, from the probability at each point. */
    double[] meanField(double time, double[] probability) {
        Interactions strengths = departure.at(time);
        double spacing = grid.spacing();
        double[] field = new double[probability.length];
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
            field[j] = strengths.coupling() * probability[j] / spacing
                    - strengths.hartree() / 2 * spacing * (distance + probability[j] / 6 - bend / 120);
            beyond -= probability[j];
            distance += total - 2 * beyond;
        }
        return field;
    }
}

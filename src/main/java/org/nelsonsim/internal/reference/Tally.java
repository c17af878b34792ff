package org.nelsonsim.internal.reference;

import java.util.Optional;
import org.nelsonsim.internal.equation.ReferenceSolution;

/**
 * What one discretisation found for one observable. Each series has one value for each recorded time.
 *
 * @param size the average of the absolute value
 * @param doubt how far the mean could be moved by what a finer discretisation need not show, such as mass that left the
 *     grid
 * @param meanTime of a passage; its error is what the paths still running could add
 */
record Tally(double[] mean, double[] size, double[] doubt, Optional<ReferenceSolution.MeanTime> meanTime) {
    static Tally empty(int times) {
        return new Tally(new double[times], new double[times], new double[times], Optional.empty());
    }

    Tally with(Optional<ReferenceSolution.MeanTime> time) {
        return new Tally(mean, size, doubt, time);
    }
}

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
record SolvedCurve(double[] mean, double[] size, double[] doubt, Optional<ReferenceSolution.MeanTime> meanTime) {
    static SolvedCurve empty(int times) {
        return new SolvedCurve(new double[times], new double[times], new double[times], Optional.empty());
    }

    SolvedCurve with(Optional<ReferenceSolution.MeanTime> time) {
        return new SolvedCurve(mean, size, doubt, time);
    }
}

package org.nelsonsim.internal.route;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.nelsonsim.internal.plan.DiscretisationError;
import org.nelsonsim.internal.plan.PositionHistory;
import org.nelsonsim.validate.Range;

/**
 * The distribution that an ensemble is compared with, in the frame of its statistics.
 *
 * @param frame at each record, the position in the laboratory from which the statistics measure. An ensemble that moves
 *     by thousands of widths would otherwise lose its variance to round-off
 * @param below for a snapshot's record, the probability of a position below a given one
 * @param doubt why the ensemble's checks can decide nothing, such as a guide on too coarse a grid
 * @param lost in a finite well, the shares of the paths that a correct ensemble may have outside the window at each record
 */
public record EnsembleReference(
        double[] frame,
        IntFunction<DoubleUnaryOperator> below,
        Optional<String> doubt,
        Optional<IntFunction<Range>> lost) {
    public EnsembleReference(double[] frame, IntFunction<DoubleUnaryOperator> below, Optional<String> doubt) {
        this(frame, below, doubt, Optional.empty());
    }

    /** From a route's history, for statistics that are measured from a frame. */
    public static EnsembleReference of(PositionHistory history, double[] frame) {
        return new EnsembleReference(
                frame,
                record -> position -> history.below(record, frame[record] + position),
                history.error().map(DiscretisationError::message));
    }
}

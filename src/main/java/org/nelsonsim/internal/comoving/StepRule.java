package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.protocol.Knots;

/**
 * How time is cut into steps. It looks at a drive's knots, and never at its values.
 *
 * @param longest no step is longer
 * @param perPiece the least number of steps in a piece of the protocol, so that a short pulse is followed too
 * @param added further times to land on, about features that the knots do not show
 */
public record StepRule(double longest, double perPiece, double[] added) {
    StepRule finer(double factor) {
        return new StepRule(longest / factor, perPiece * factor, added);
    }

    StepRule within(double step) {
        return new StepRule(Math.min(longest, step), perPiece, added);
    }

    /** From 0 to the last of some times, landing on each. */
    TimeGrid over(Knots knots, double[] times) {
        double last = times[times.length - 1];
        double[] edges = Sorted.union(Sorted.until(Sorted.union(knots.times(), added), last), times);
        long[] counts = new long[edges.length - 1];
        Arrays.setAll(counts, cell -> {
            int piece = knots.pieceAfter(edges[cell]);
            double step = Math.min(longest, (knots.end(piece) - knots.start(piece)) / perPiece);
            long count = TimeGrid.stepsOver(edges[cell + 1] - edges[cell], step);
            boolean atFeature = Arrays.binarySearch(added, edges[cell]) >= 0;
            return Math.max(count, atFeature ? (long) Math.ceil(perPiece) : 1);
        });
        return new TimeGrid(edges, counts);
    }
}

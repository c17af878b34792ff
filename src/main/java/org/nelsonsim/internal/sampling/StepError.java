package org.nelsonsim.internal.sampling;

import java.util.Optional;

/**
 * The step's error at a level, from the change that pairs of paths show when their step is halved.
 *
 * @param previous the pairs of the level before, where they were simulated
 * @param ratio by which the error is taken to fall at each halving
 * @param halvings from the coarser paths of the pairs to the judged paths
 * @param settled false if the search ended at its limit on the steps
 */
record StepError(PathStatistics pairs, Optional<PathStatistics> previous, double ratio, int halvings, boolean settled) {
    int level() {
        return pairs.part().level() + halvings;
    }

    /** The sum of all further changes, in units of the measured one. */
    double factor() {
        return StrictMath.pow(ratio, halvings) / (1 - ratio);
    }

    /** No scheme gains more than a factor of four, so a change far below the one before is an accident. */
    double change(Quantity quantity, int slot) {
        double before = previous.filter(coarser -> quantity.share(coarser) > 0)
                .map(coarser -> quantity.gap(coarser, slot) - 3 * quantity.gapError(coarser, slot))
                .orElse(0.0);
        return Math.max(quantity.gap(pairs, slot), before / 4);
    }

    double estimate(Quantity quantity, int slot) {
        return factor() * change(quantity, slot);
    }

    /** With room for the pilot's sampling error, and for an order that is not yet the final one. */
    double bound(Quantity quantity, int slot) {
        return factor() * (1.2 * change(quantity, slot) + 2 * quantity.gapError(pairs, slot));
    }

    /** What the error exceeds, in spite of the pilot's sampling error. */
    double least(Quantity quantity, int slot) {
        return factor() * (change(quantity, slot) - 3 * quantity.gapError(pairs, slot));
    }

    StepError after(int count) {
        return new StepError(pairs, previous, ratio, count, settled);
    }
}

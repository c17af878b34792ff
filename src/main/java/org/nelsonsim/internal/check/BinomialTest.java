package org.nelsonsim.internal.check;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** The exact two-sided test of a count, which holds for rare events too. */
final class BinomialTest {
    private BinomialTest() {}

    /** It holds for every chance in the range. */
    static Significance of(long events, long trials, Range chances) {
        double seen = (double) events / (double) trials;
        double chance = Math.max(0, Math.min(1, chances.nearest(seen)));
        if (chance == seen) {
            return Significance.ofScore(0);
        }
        double tail = seen > chance
                ? BetaDistribution.of((double) events, (double) (trials - events + 1))
                        .cumulativeProbability(chance)
                : BetaDistribution.of((double) (events + 1), (double) (trials - events))
                        .survivalProbability(chance);
        // Where the tail underflows, the normal score still tells how bad it is.
        return tail > 1e-300
                ? new Significance(
                        Math.min(1, 2 * tail),
                        Math.signum(seen - chance) * Significance.threshold(Math.min(1, 2 * tail)))
                : Significance.ofScore((seen - chance) / Math.sqrt(chance * (1 - chance) / (double) trials));
    }
}

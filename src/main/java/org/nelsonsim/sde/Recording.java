package org.nelsonsim.sde;

import java.util.List;

/**
 * What to keep of an ensemble.
 *
 * @param steps after how many steps each record of the moments is taken, in increasing order from 0
 * @param snapshots the records at which the whole distribution is taken too
 * @param paths how many single paths to keep at the records
 */
public record Recording(long[] steps, List<Window> snapshots, int paths) {
    /** A histogram over ±{@code halfWidth}, at one record. */
    public record Window(int record, double halfWidth) {}
}

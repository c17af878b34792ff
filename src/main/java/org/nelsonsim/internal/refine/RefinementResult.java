package org.nelsonsim.internal.refine;

import java.util.List;

/**
 * What a refinement found. A loss is the fidelity lost, or a bead's squared relative miss. It is that of all refined axes
 * together, and for a robust protocol the worst over its errors.
 *
 * @param coefficients of each group of axes; {@link Refinement#commands} makes the protocol from them
 * @param before the first guess's loss
 * @param after the result's, on a finer route than it was optimised on
 * @param allowed the largest that arrives
 * @param passes through a protocol
 * @param terms the most of any control's series
 * @param histories for each group, the loss at the start and after each iteration
 */
public record RefinementResult(
        List<double[]> coefficients,
        double before,
        double after,
        double allowed,
        long passes,
        int terms,
        List<double[]> histories) {}

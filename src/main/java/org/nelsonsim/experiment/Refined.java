package org.nelsonsim.experiment;

/**
 * What {@code [refine]} achieved. An infidelity is 1 less the fidelity; for a bead, its squared relative miss; and for a
 * robust protocol, the worst over its errors.
 *
 * @param before the first guess's infidelity
 * @param after the result's, on a finer route than it was optimised on
 * @param runs how many passes through a protocol that took
 * @param terms of each control's series
 * @since 0.2.0
 */
public record Refined(double before, double after, long runs, int terms) {}

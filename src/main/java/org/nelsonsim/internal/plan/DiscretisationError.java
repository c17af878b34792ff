package org.nelsonsim.internal.plan;

/**
 * A grid or a step that is too coarse.
 *
 * @param error the relative error in the variance that it can explain
 * @param message the cause and the remedy
 */
public record DiscretisationError(double error, String message) {}

package org.nelsonsim.internal.plan;

/** The mean and the variance of the position in the state that a protocol is to reach. */
public record TargetState(double mean, double variance) {}

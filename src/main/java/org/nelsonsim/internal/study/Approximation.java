package org.nelsonsim.internal.study;

import org.nelsonsim.internal.plan.StudyResult;

/** The variance by the Gaussian ansatz, at each recorded time. No check reads it. */
public record Approximation(double[] variance) implements StudyResult {}

package org.nelsonsim.internal.study;

import org.nelsonsim.internal.plan.StudyResult;

/** The variances at rest in the two traps, where a formula gives them. */
public record HarmonicEnds(double initial, double target) implements StudyResult {}

package org.nelsonsim.internal.study;

import java.util.OptionalDouble;
import org.nelsonsim.internal.plan.StudyResult;

/** The least costs that any protocol of one duration has. */
public record CostBounds(OptionalDouble energy, OptionalDouble phase, double work) implements StudyResult {}

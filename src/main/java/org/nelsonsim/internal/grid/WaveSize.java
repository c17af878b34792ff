package org.nelsonsim.internal.grid;

import org.nelsonsim.internal.formula.Interval;

/**
 * The wave's grid and method.
 *
 * @param steps as planned; it takes more where it also lands on those of an ensemble
 */
public record WaveSize(int points, Interval span, String scheme, long steps) {}

package org.nelsonsim.internal.comoving;

/**
 * Where a grid is, and how it moves: ψ(x) = exp(iP(x − X)/ħ) φ(x − X), and the grid holds φ. X changes at the rate P/m.
 *
 * @param position X
 * @param momentum P
 */
public record Frame(double position, double momentum) {}

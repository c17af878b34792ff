package org.nelsonsim.internal.route;

/** The momenta of an ensemble in phase space. They take the same checks as its positions, and an equal share of the false alarms. */
public record MomentumRun(EnsembleRun run) {}

package org.nelsonsim.internal.moments;

import java.util.List;

/** One of the two coordinates of phase space. */
enum Coordinate {
    POSITION,
    MOMENTUM;

    static List<Coordinate> of(LinearEquation equation) {
        return equation.components() == 1 ? List.of(POSITION) : List.of(POSITION, MOMENTUM);
    }

    double mean(PhaseGaussian state) {
        return this == POSITION ? state.mean() : state.momentum();
    }

    double variance(PhaseGaussian state) {
        return this == POSITION ? state.variance() : state.momentumVariance();
    }

    /** The slope of its value after a transition against its value before it, in a state. */
    double memory(AffineStep transition, PhaseGaussian state) {
        return this == POSITION
                ? transition.xx() + transition.xp() * state.slope()
                : transition.pp() + transition.px() * state.covariance() / state.momentumVariance();
    }

    /** The larger error of its variance and its mean, in a unit in which both have the standard error √(2/N). */
    double error(PhaseGaussian found, PhaseGaussian exact) {
        return Math.max(
                Math.abs(variance(found) / variance(exact) - 1),
                Math.abs(mean(found) - mean(exact)) * Math.sqrt(2 / variance(exact)));
    }
}

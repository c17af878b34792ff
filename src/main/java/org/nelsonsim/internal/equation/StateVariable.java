package org.nelsonsim.internal.equation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nelsonsim.internal.formula.Formula;

/**
 * One component of an equation: dx = drift dt + Σ noise dW.
 *
 * @param noise the terms that are not 0, in the order of their motions
 * @param spread the standard deviation of a Gaussian start
 */
public record StateVariable(
        String name, Formula drift, List<NoiseTerm> noise, double start, double spread, Optional<Walls> walls) {
    /** The noise on one of the problem's motions, by its index. */
    public record NoiseTerm(int motion, Formula amplitude) {}

    /** An open side is infinite. */
    public record Walls(double min, double max, Wall kind) {}

    public enum Wall {
        REFLECT,
        ABSORB,
        /** The state is free, and every formula sees it cut to its range. */
        CLIP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}

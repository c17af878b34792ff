package org.nelsonsim.protocol;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Legendre;
import org.nelsonsim.physics.Interactions;

/**
 * How a quantum system departs from the ground state of a harmonic trap.
 *
 * @param level the excited level that the particle starts in, and is to end in
 * @param interactions the strengths at each time, the hold included
 * @param potential a function of x and t that is added to V. In the hold it stays as it is at the end
 * @param transverseQuantum ħω⊥ of the tight trap across a condensate, if it is known. A run then checks that the cubic
 *     mean field holds
 */
public record Departure(
        int level,
        Optional<DoubleFunction<Interactions>> interactions,
        Optional<DoubleBinaryOperator> potential,
        OptionalDouble transverseQuantum) {
    public Departure(
            int level, Optional<DoubleFunction<Interactions>> interactions, Optional<DoubleBinaryOperator> potential) {
        this(level, interactions, potential, OptionalDouble.empty());
    }

    public static final Departure NONE = new Departure(0, Optional.empty(), Optional.empty());
    public static final int MOST_LEVELS = 100;

    public Departure {
        transverseQuantum.ifPresent(energy -> {
            if (!(energy > 0)) {
                throw new InputException("system.transverse_frequency", "the transverse frequency must be positive.");
            }
        });
        if (level < 0 || level > MOST_LEVELS) {
            throw new InputException(
                    "initial.level", "initial.level must be from 0 to the limit of " + MOST_LEVELS + ".");
        }
        if (interactions.isPresent() && interactions.get().apply(0).quartic() < 0) {
            throw new InputException(
                    "system.quartic",
                    "a negative quartic term does not confine. Make it positive, or write it into a potential that rises further out.");
        }
        if (level > 0 && (interactions.isPresent() || potential.isPresent())) {
            throw new InputException(
                    "initial.level",
                    "excited levels are for the harmonic trap only. Remove the level, or the terms beyond the harmonic one.");
        }
    }

    public boolean isHarmonic() {
        return interactions.isEmpty() && potential.isEmpty();
    }

    /** Whether the wavefunction stays a Gaussian, so that the whole analogy holds. */
    public boolean isGaussian() {
        return isHarmonic() && level == 0;
    }

    public Interactions at(double time) {
        return interactions.map(strengths -> strengths.apply(time)).orElse(Interactions.NONE);
    }

    /** The level's variance and energy over the ground state's. */
    public double breadth() {
        return 2 * level + 1;
    }

    /** The level's fidelity, F · P_n(F)², from the ground state's under the same protocol. */
    public double fidelity(double ground) {
        double legendre = Legendre.value(level, ground);
        return ground * legendre * legendre;
    }
}

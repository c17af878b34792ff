package org.nelsonsim.internal.comoving;

import java.util.Arrays;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.potential.LevelSearch;
import org.nelsonsim.internal.system.RestingState;

/** The stationary states of a trap at one setting. */
sealed interface TrapAtRest permits HarmonicTrapAtRest, AnharmonicTrapAtRest {
    /** Gibbs's state keeps the levels within this many k_BT of the lowest. */
    double DEPTH = 25;

    /** About how many levels must be found for a state. It solves for none but the lowest. */
    double levels(RestingState state);

    /** Any state but {@link RestingState.SamePopulations}. */
    Mixture state(RestingState state);

    static int affordable(double levels) {
        if (!(levels <= LevelSearch.MOST_LEVELS)) {
            throw new InputException(
                    "initial",
                    "the state fills about " + Digits.brief(levels, 2) + " levels, over the grid's limit of "
                            + LevelSearch.MOST_LEVELS + ". Take a colder one.");
        }
        return (int) Math.ceil(levels);
    }

    static double[] normalised(double[] weights) {
        double sum = Arrays.stream(weights).reduce(0, Double::sum);
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}

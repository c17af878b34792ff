package org.nelsonsim.internal.system;

/** Which stationary state of a trap a particle starts in, or is to end in. */
public sealed interface RestingState {
    RestingState GROUND = new Level(0);

    /** Whether a state is an eigenstate above the lowest, and so has nodes. */
    static boolean isExcitedLevel(RestingState state) {
        return state instanceof Level level && level.number() > 0;
    }

    /** An eigenstate, counted from 0. */
    record Level(int number) implements RestingState {}

    /** Gibbs's state at k_BT above 0. A classical particle always rests in one. */
    record Thermal(double thermalEnergy) implements RestingState {}

    /** Gibbs's state whose level has this mean, above 0. */
    record Occupation(double quanta) implements RestingState {}

    /** With damping: the stationary state of the whole master equation; beyond the harmonic trap, Gibbs's at the bath's temperature. */
    record OfBath() implements RestingState {}

    /** For a target: the populations of the start, on the final trap's levels. */
    record SamePopulations() implements RestingState {}
}

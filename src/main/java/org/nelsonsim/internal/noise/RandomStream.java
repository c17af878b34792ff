package org.nelsonsim.internal.noise;

import java.util.Arrays;

/** The uses of random numbers. Each has its own stretch of the generator's cycle; its number is part of every result. */
public enum RandomStream {
    LANGEVIN(0),
    NELSON(1),

    /** The noise of the public {@code Simulation}. */
    SIMULATION(2),

    /** An ensemble in phase space. No run uses both this and {@link #SIMULATION}. */
    WIGNER(2),
    /** The small ensembles that measure a route's step error. */
    STEP_ERROR(3),

    /** The uniform numbers that decide crossings within a step. No run uses both these and {@link #STEP_ERROR}. */
    CROSSINGS(3);

    /** In longs: 0.236 of the cycle. */
    private static final long SPACING = 0x3c6ef372fe94f82bL;

    private final int number;

    RandomStream(int number) {
        this.number = number;
    }

    /** Where it starts, in longs after the seed's origin, modulo 2⁶⁴. */
    long offset() {
        return number * SPACING;
    }

    /** How many longs it can give before it runs into another stream. */
    long capacity() {
        return Arrays.stream(values())
                .mapToLong(other -> other.offset() - offset())
                .filter(distance -> distance > 0)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}

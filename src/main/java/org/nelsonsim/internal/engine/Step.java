package org.nelsonsim.internal.engine;

import org.nelsonsim.internal.noise.Noise;

/** One move of a block of paths. Threads share it, so all that changes belongs in the {@link State}. */
@FunctionalInterface
public interface Step {
    void advance(State state, Noise noise);

    /** Roughly the bytes that it holds on to. */
    default int weight() {
        return 64;
    }

    /** How many steps it counts for in the reported progress. */
    default int progress() {
        return 1;
    }
}

package org.nelsonsim.internal.ensemble;

import org.nelsonsim.internal.noise.Noise;

/** One move of a block of paths. It takes one normal for each path at most. Threads share it, so it has no state. */
@FunctionalInterface
public interface Step {
    void advance(double[] positions, Noise noise);

    /** Roughly the bytes that it holds on to. */
    default int weight() {
        return 64;
    }
}

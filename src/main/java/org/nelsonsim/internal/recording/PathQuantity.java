package org.nelsonsim.internal.recording;

import org.nelsonsim.internal.engine.State;

/** A number that depends on where a path is. Threads share it. */
@FunctionalInterface
public interface PathQuantity {
    double at(double time, double[] position);

    /** Its value for each path of a block. */
    default void fill(double time, State state, double[] values) {
        double[] position = new double[state.components()];
        for (int path = 0; path < state.paths(); path++) {
            values[path] = at(time, state.position(path, position));
        }
    }
}

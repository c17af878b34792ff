package org.nelsonsim.internal.path;

import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.noise.Noise;

/**
 * What walls, passages and integrals need to know of an equation. Each function sees the clipped states. A block is
 * {@code [state][path]}, and a point holds the time and then the states. Threads share it.
 */
public interface PathFunctions {
    /** Turns zeros into the first states, whatever the walls. */
    void start(State states, Noise noise);

    /** For each {@link Boundary}, a function that is 0 or more at its level and beyond. */
    void levels(double time, double[][] states, int paths, double[][] out);

    /** The b² of each boundary, and then of each reflected state. */
    void varianceRates(double time, double[][] states, int paths, double[][] out);

    void integrands(double time, double[][] states, int paths, double[][] out);

    double level(int boundary, double[] point);

    /** Of a level, by the states. It is laid out as a point, with 0 for the time. */
    double[] gradient(int boundary, double[] point);

    /** The covariance per unit of time between each state and a function with this gradient. */
    double[] noiseDirection(double[] gradient, double[] point);
}
